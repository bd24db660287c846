#pragma once

#include <string>

namespace multidrop {

// A script, recording or profiles file as UTF-8, though an editor saved it as UTF-16 with a byte
// order mark or as Latin-1, or ended it with Ctrl-Z. Throws Error.
std::string readTextFile(const std::string& path, std::size_t limit);

}  // namespace multidrop
