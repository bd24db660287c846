#pragma once

#include <string>

namespace multidrop {

class Diskette;

// FILE.pdf is the document as it prints; any other file is a copy of it. Throws Error.
void saveDocument(Diskette& diskette, const std::string& name, const std::string& path);

}  // namespace multidrop
