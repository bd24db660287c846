#pragma once

#include <memory>

#include "core/terminals/displaywriter/workstation/workstation.h"

namespace multidrop::displaywriter {

// Figure 12. Documents are printed in `format`.
std::shared_ptr<Page> requestTasks(Workstation& station, const PageLayout& format);

// Puts a document in the print queue. Throws Error.
void printDocument(Workstation& station, const std::string& name, const PageLayout& format);
// The Index of Diskette Contents, a line for each document.
std::vector<std::string> indexOfContents(const Diskette& diskette);

}  // namespace multidrop::displaywriter
