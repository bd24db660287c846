#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/device/input_file.h"
#include "core/device/settings.h"
#include "core/media/deck.h"

// Decks as files. docs/files.md describes the formats.
namespace multidrop {

enum class DeckFormat { Text, Ebcdic, Binary, Cbn };

struct DeckFormatInfo {
    DeckFormat format;
    std::string_view name;
    std::string_view extension;
    std::string_view title;
};

inline constexpr std::array<DeckFormatInfo, 4> deckFormats{{
    {DeckFormat::Text, "text", "txt", "Text"},
    {DeckFormat::Ebcdic, "ebcdic", "ebc", "EBCDIC, 80 bytes a card"},
    {DeckFormat::Binary, "binary", "bin", "Column binary, 160 bytes a card"},
    {DeckFormat::Cbn, "cbn", "cbn", "SIMH CBN"},
}};

std::string_view nameOf(DeckFormat format);
// Throws Error, naming the valid formats.
DeckFormat deckFormatNamed(std::string_view name);
// Picks a format by the extension of a file to be written. Any but .ebc, .bin and .cbn is text.
DeckFormat deckFormatFor(std::string_view extension);

Setting codePageSetting();
Setting badCharactersSetting();
// The settings that say how a deck file is read.
std::vector<Setting> deckSettings();

struct DeckOptions {
    enum class LongCards { Refuse, Truncate, Fold };

    const CodePage* codePage = &CodePage::ibm037();
    std::optional<DeckFormat> format;  // if it is not given, it is detected
    LongCards longCards = LongCards::Refuse;
    bool blankBadCharacters = false;
    bool padShortCards = false;
    bool caretIsNotSign = true;         // see punchOf(); Hercules' text has a byte for each
    std::size_t room = Deck::maxCards;  // how many cards the file may hold

    // Reads the values of deckSettings().
    static DeckOptions from(const Settings& settings);
};

// How often something was met in a file, and on which line first.
struct Tally {
    std::size_t count = 0;
    std::size_t firstLine = 0;

    void add(std::size_t line) {
        if (count++ == 0) firstLine = line;
    }
};

struct DeckFile {
    std::string name;
    Deck deck;
    DeckFormat format = DeckFormat::Text;
    Tally cut;
    Tally folded;
    Tally blanked;
    Tally noBreakSpaces;  // they look like blanks, but are not
    Tally carets;         // punched as the not sign
    bool padded = false;
    bool sample = false;  // it came with the program, so the user's first deck takes its place

    // What the user must be told: "job.txt: cut 3 cards at column 80". Usually empty.
    std::string warning() const;
};

DeckFormat detectDeckFormat(ByteSpan content);

// Throws Error, with the file's name, the line or card, and the cause.
DeckFile readDeck(const InputFile& input, const DeckOptions& options = {});

// Throws Error for the first column that has no EBCDIC code. `name` is the file it came from.
void checkAllEbcdic(const Deck& deck, std::string_view name = {});

// Hands the file to `write` in pieces, with the count of cards so far. Only `ebcdic` cannot hold
// every card: then it throws Error, before anything is written.
void writeDeck(const Deck& deck, DeckFormat format, const CodePage& page,
               const std::function<void(std::string_view, std::size_t)>& write);

}  // namespace multidrop
