#pragma once

#include <string>

namespace multidrop {

// A text file, however an editor saved it, as UTF-8 with LF line ends. Throws Error.
std::string readTextFile(const std::string& path, std::size_t limit);

}  // namespace multidrop
