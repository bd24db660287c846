#include "core/media/text_lines.h"

#include <algorithm>
#include <string>

namespace multidrop {

std::string_view withoutClosingControlZ(std::string_view text) {
    constexpr std::string_view padding("\x1A\r\n\0", 4);
    return text.substr(0, text.find(controlZ, text.find_last_not_of(padding) + 1));
}

std::size_t lineFeedLength(std::string_view text) {
    const std::size_t returns = text.substr(0, 4).find_first_not_of('\r');
    return returns != std::string_view::npos && text[returns] == '\n' ? returns + 1 : 0;
}

Error TextLines::tooLong(std::string_view file, std::size_t number) {
    return Error::inFile(file, number,
                         "the line is longer than " + std::to_string(maxLength >> 20U) + " MB");
}

std::optional<std::string_view> TextLines::next() {
    // Files that were joined by cat each keep their mark.
    if (rest_.starts_with(byteOrderMark)) rest_.remove_prefix(byteOrderMark.size());
    if (rest_.empty()) return std::nullopt;
    std::size_t end = 0;
    while (end < rest_.size() && rest_[end] != '\n' && rest_[end] != '\r') ++end;
    const std::string_view line = rest_.substr(0, end);
    rest_.remove_prefix(end);
    lineEnded_ = !rest_.empty();
    if (lineEnded_) rest_.remove_prefix(std::max<std::size_t>(lineFeedLength(rest_), 1));
    ++number_;
    return line;
}

std::optional<std::string_view> TextLines::next(std::string_view file) {
    const auto line = next();
    if (line && line->size() > maxLength) throw tooLong(file, number_);
    return line;
}

}  // namespace multidrop
