#include "core/media/numbered_lines.h"

#include <algorithm>

#include "core/codes/bytes.h"
#include "core/codes/text.h"

namespace multidrop {

Error NumberedLines::tooLong(std::string_view file, std::size_t number) {
    return Error::inFile(file, number,
                         "the line is longer than " + std::to_string(longest >> 20U) + " MB");
}

std::optional<std::string_view> NumberedLines::next() {
    if (lines_.done()) return std::nullopt;
    const std::string_view line = lines_.take();
    ++number_;
    if (line.size() > longest) throw tooLong(file_, number_);
    const auto isAscii = [](Byte byte) { return byte < 0x80; };
    if (lines_.unit() == 1 && std::ranges::all_of(asBytes(line), isAscii)) return line;
    decoded_ = toUtf8(lines_.decode(line));
    return decoded_;
}

}  // namespace multidrop
