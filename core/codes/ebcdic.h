#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "core/codes/bytes.h"

namespace multidrop {

inline constexpr Byte ebcdicBlank = 0x40;

// An EBCDIC code page. Each pairs the 256 codes with the 256 characters of Latin-1.
class CodePage {
public:
    static const CodePage& ibm037();
    static const CodePage& ibm1047();
    static const CodePage& ibm500();
    // `name` is a value of the `code-page` setting, which has been checked.
    static const CodePage& named(std::string_view name);

    std::string_view name() const { return name_; }

    char32_t character(Byte code) const { return characters_[code]; }
    std::optional<Byte> code(char32_t character) const {
        if (character >= codes_.size()) return std::nullopt;
        return codes_[character];
    }
    // Whether a code prints. The blank does; all codes that do not are controls.
    static constexpr bool isGraphic(Byte code) { return code >= ebcdicBlank && code != 0xFF; }

    // Encodes UTF-8. A character that the page lacks becomes a question mark.
    Bytes encode(std::string_view text) const;
    // Decodes to UTF-8. A control becomes `substitute`.
    std::string decode(ByteSpan codes, char substitute = ' ') const;

private:
    CodePage(std::string_view name, const std::array<Byte, 256>& characters);

    std::string_view name_;
    std::array<Byte, 256> characters_;
    std::array<Byte, 256> codes_{};
};

}  // namespace multidrop
