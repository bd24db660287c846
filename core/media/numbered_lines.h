#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "core/device/error.h"
#include "core/media/text_lines.h"

namespace multidrop {

// A text file's lines as UTF-8, however an editor saved it. Only one is decoded at a time, so a
// large file costs no more than its own size.
class NumberedLines {
public:
    static constexpr std::size_t longest = std::size_t{16} << 20U;
    static Error tooLong(std::string_view file, std::size_t number);

    NumberedLines(std::string_view file, std::string_view content) : file_(file), lines_(content) {}

    // Valid until the next call; nothing at the end. Throws Error if the line is too long.
    std::optional<std::string_view> next();
    // That of the last line, from 1.
    std::size_t number() const { return number_; }

private:
    std::string_view file_;
    TextLines lines_;
    std::string decoded_;
    std::size_t number_ = 0;
};

}  // namespace multidrop
