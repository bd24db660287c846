#pragma once

#include <string>

class QWidget;

namespace multidrop {

class Diskette;

// Asks which of a document's pages or lines to keep, and deletes the rest. It also takes a
// document that is too large for anything else. Throws Error.
void trimDocument(Diskette& diskette, const std::string& name, QWidget* parent);

}  // namespace multidrop
