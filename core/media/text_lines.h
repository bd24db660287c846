#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "core/device/error.h"

namespace multidrop {

inline constexpr char controlZ = 0x1A;
inline constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF";

// Cuts off the Ctrl-Z that ends a DOS or CP/M file, and any padding that follows it.
std::string_view withoutClosingControlZ(std::string_view text);

// The length of the LF or CR LF that the text starts with, or 0. Each careless transfer between
// systems adds a CR, so up to three count as one.
std::size_t lineFeedLength(std::string_view text);

// Takes the lines off UTF-8 text. A line ends in LF, CR LF or CR.
class TextLines {
public:
    // The longest line of a script, a recording or a stored item.
    static constexpr std::size_t maxLength = std::size_t{16} << 20U;
    static Error tooLong(std::string_view file, std::size_t number);

    explicit TextLines(std::string_view text) : rest_(withoutClosingControlZ(text)) {}

    // The next line, without its line end; nothing after the last.
    std::optional<std::string_view> next();
    // The same, but a line past maxLength is an Error in `file`.
    std::optional<std::string_view> next(std::string_view file);
    // The number of the line that was last taken, from 1.
    std::size_t number() const { return number_; }
    // Whether the line that was last taken had a line end.
    bool lineEnded() const { return lineEnded_; }

private:
    std::string_view rest_;
    std::size_t number_ = 0;
    bool lineEnded_ = false;
};

}  // namespace multidrop
