#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/codes/bytes.h"

namespace multidrop {

inline constexpr Byte ebcdicBlank = 0x40;

ByteSpan withoutTrailingBlanks(ByteSpan ebcdic);

// An EBCDIC code page. It pairs the 256 codes with 256 characters, nearly all of them Latin-1's.
class CodePage {
public:
    static const CodePage& ibm037();
    static const CodePage& ibm1047() { return named("1047"); }
    // The values of the `code-page` setting.
    static std::vector<std::string> names();
    // `name` is one of names().
    static const CodePage& named(std::string_view name);

    std::string_view name() const { return name_; }

    char32_t character(Byte code) const { return characters_[code]; }
    std::optional<Byte> code(char32_t character) const {
        if (character < latin1Codes_.size()) return latin1Codes_[character];
        return character == U'€' ? euroCode_ : std::nullopt;
    }
    // Whether a code prints. The blank does; all codes that do not are controls.
    static constexpr bool isGraphic(Byte code) { return code >= ebcdicBlank && code != 0xFF; }

    // Encodes UTF-8. A character that the page lacks becomes a question mark.
    Bytes encode(std::string_view text) const;
    // Decodes to UTF-8. A control becomes `substitute`.
    std::string decode(ByteSpan codes, char substitute = ' ') const;

private:
    explicit CodePage(std::string_view name);

    std::string name_;
    std::array<char32_t, 256> characters_{};
    std::array<std::optional<Byte>, 256> latin1Codes_{};
    std::optional<Byte> euroCode_;
};

}  // namespace multidrop
