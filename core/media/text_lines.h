#pragma once

#include <string>
#include <string_view>

// Text as people save it: UTF-8 with or without a byte order mark, UTF-16 with one, or else
// Windows-1252; LF, CRLF or CR; a closing Ctrl-Z. Bytes that are no character become U+FFFD.
namespace multidrop {

inline constexpr char controlZ = 0x1A;
inline constexpr char32_t notACharacter = 0xFFFD;

bool startsWithByteOrderMark(std::string_view content);

// Takes lines off a text. It works on code units, so that a large file is never copied.
class TextLines {
public:
    explicit TextLines(std::string_view content);

    bool done() const { return rest_.empty(); }
    // The next line's bytes, without its line end.
    std::string_view take();
    // Whether the line that was last taken had one.
    bool lineEnded() const { return lineEnded_; }

    // The bytes in a code unit: 1 or 2.
    std::size_t unit() const {
        return encoding_ == Encoding::Utf16Little || encoding_ == Encoding::Utf16Big ? 2 : 1;
    }
    std::u32string decode(std::string_view line) const;
    // Nothing but blanks and tabs.
    bool blank(std::string_view line) const;

private:
    enum class Encoding { Utf8, Windows1252, Utf16Little, Utf16Big };

    bool takeMark(std::string_view mark);
    void dropClosingControlZ();
    char32_t at(std::string_view text, std::size_t offset) const;

    std::string_view rest_;
    Encoding encoding_ = Encoding::Utf8;
    bool lineEnded_ = false;
};

// The whole text, with each line end as one LF.
std::u32string decodeText(std::string_view content);

}  // namespace multidrop
