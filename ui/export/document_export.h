#pragma once

#include <functional>
#include <string>

namespace multidrop {

class Diskette;

// FILE.pdf is the document as it prints; any other file is a copy of it. Throws Error.
void saveDocument(Diskette& diskette, const std::string& name, const std::string& path);
// Takes the document as it is now, and returns the rest of the work, which any thread may do. That
// calls `goOn` from time to time, which may throw. The caller marks the document as saved.
std::function<void(const std::function<void()>& goOn)> documentSaver(const Diskette& diskette,
                                                                     const std::string& name,
                                                                     const std::string& path);

}  // namespace multidrop
