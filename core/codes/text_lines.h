#pragma once

#include <string_view>
#include <vector>

namespace multidrop {

// The lines of a UTF-8 file, whether they end in LF, CR LF or CR, without a byte order mark.
std::vector<std::string_view> textLines(std::string_view text);

}  // namespace multidrop
