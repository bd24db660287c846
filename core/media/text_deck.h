#pragma once

#include <string>
#include <string_view>

#include "core/media/deck_file.h"

// A card as a line of text.
namespace multidrop {

// The code that a character is punched as. People who write for Hercules type the not sign as a
// circumflex, so that is what it becomes in the pages that have the not sign at 5F.
std::optional<Byte> punchOf(char32_t character, const CodePage& page);

// The card of a line that is ~eor, ~eof, ~eoi, ~78 or ~raw. Throws Error for a bad ~raw.
std::optional<Card> escapedCard(std::string_view line);
// Reads one line of UTF-8 as a line of a text deck is. Throws Error, with the cause.
Card readCard(std::string_view line, const CodePage& page);
// The line that reads back as this card: its text, or else ~eor, ~eof, ~eoi or ~raw.
std::string writeCard(const Card& card, const CodePage& page);

// The text format's part of readDeck().
void readTextDeck(DeckFile& file, std::string_view content, const DeckOptions& options);

}  // namespace multidrop
