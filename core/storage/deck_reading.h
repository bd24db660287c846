#pragma once

#include <string>

#include "core/media/deck_file.h"
#include "core/storage/text_file.h"

namespace multidrop {

// Reads the deck in a file, on any thread. Throws Error.
DeckFile readDeckFile(const std::string& path, const DeckOptions& options, const TextOptions& text);

}  // namespace multidrop
