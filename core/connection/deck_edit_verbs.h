#pragma once

#include <string>

#include "core/media/deck_edit.h"

namespace multidrop {

// The lines of a script that repeat an edit, with no line end after the last. A sign-on card's
// passwords are masked.
std::string verbsFor(const DeckEdit& edit, const CodePage& page);

}  // namespace multidrop
