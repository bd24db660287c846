#pragma once

#include <optional>
#include <string>

#include "core/media/deck_file.h"

namespace multidrop {

class Output;

// Writes a deck to an open file. Throws Error.
void writeDeck(const Deck& deck, DeckFormat format, const CodePage& page, Output& file,
               const std::function<void(std::size_t cards)>& progress = {});

// Replaces the file whole or not at all. Without a format, the extension picks it. Throws Error.
void saveDeck(const Deck& deck, const std::string& path, const CodePage& page,
              std::optional<DeckFormat> format = std::nullopt,
              const std::function<void(std::size_t cards)>& progress = {});

}  // namespace multidrop
