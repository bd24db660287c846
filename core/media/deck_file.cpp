#include "core/media/deck_file.h"

#include <algorithm>

#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/media/deck_layout.h"
#include "core/media/text_deck.h"
#include "core/media/text_lines.h"

namespace multidrop {
namespace {

using hollerith::Column;

Setting formatSetting() {
    std::vector<std::string> names{"auto"};
    for (const DeckFormatInfo& info : deckFormats) names.emplace_back(info.name);
    return Setting::choice("deck-format", names,
                           "how deck files are laid out; auto tells from the content")
        .titled("Cards", "Deck file format");
}

Error badCard(const DeckFile& file, const std::string& cause) {
    return Error::inFile(file.name, file.deck.size() + 1, cause);
}

Error badColumn(const DeckFile& file, std::size_t index, const std::string& cause) {
    return badCard(file, "column " + std::to_string(index + 1) + " of this " +
                             std::string(nameOf(file.format)) + " card " + cause);
}

Card binaryCard(const DeckFile& file, ByteSpan bytes) {
    Card card;
    for (std::size_t i = 0; i < Card::width; ++i) {
        if ((bytes[2 * i] & 0x0FU) != 0) throw badColumn(file, i, "has more than 12 rows");
        card.columns[i] = static_cast<Column>(bytes[2 * i] >> 4U | bytes[2 * i + 1] << 4U);
    }
    return card;
}

Card cbnCard(const DeckFile& file, ByteSpan bytes) {
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        if (cbn::marked(bytes[i]) != (i == 0)) {
            throw badColumn(
                file, i / 2,
                i == 0 ? "lacks the mark that starts a card" : "has the mark that starts a card");
        }
        if (!cbn::parityGood(bytes[i])) throw badColumn(file, i / 2, "has bad parity");
    }
    Card card;
    for (std::size_t i = 0; i < Card::width; ++i) {
        card.columns[i] =
            static_cast<Column>((bytes[2 * i] & 0x3FU) << 6U | (bytes[2 * i + 1] & 0x3FU));
    }
    return card;
}

void readRecords(DeckFile& file, ByteSpan content, const DeckOptions& options) {
    const std::size_t room = options.room;
    const std::size_t size = file.format == DeckFormat::Ebcdic ? Card::width : columnBinarySize;
    Bytes last;
    while (!content.empty()) {
        if (file.deck.size() == room) throw tooManyCards(file.name, room);
        if (file.format == DeckFormat::Cbn && content.front() == cbn::endOfFile) {
            file.deck.add(readCard("~eof", CodePage::ibm037()));
            content = content.subspan(1);
            continue;
        }
        if (content.size() == 1 && content.front() == controlZ) return;
        if (content.size() < size) {
            if (!options.padShortCards) {
                throw badCard(file, "the last card of this " + std::string(nameOf(file.format)) +
                                        " deck has " + counted(content.size(), "byte") + ", not " +
                                        std::to_string(size) +
                                        "; short-cards=pad would fill it with blanks");
            }
            last.assign(content.begin(), content.end());
            // CBN's blank, with its parity bit, is the same byte as EBCDIC's.
            last.resize(size, file.format == DeckFormat::Binary ? 0 : ebcdicBlank);
            content = last;
            file.padded = true;
        }
        const ByteSpan record = content.first(size);
        if (file.format == DeckFormat::Ebcdic) {
            file.deck.addEbcdic(record);
        } else {
            file.deck.add(file.format == DeckFormat::Cbn ? cbnCard(file, record)
                                                         : binaryCard(file, record));
        }
        content = content.subspan(size);
    }
}

void appendCard(std::string& out, const Card& card, DeckFormat format, const CodePage& page) {
    switch (format) {
    case DeckFormat::Text:
        out += writeCard(card, page);
        out += '\n';
        break;
    case DeckFormat::Ebcdic: out += asText(card.ebcdic(ebcdicBlank)); break;
    case DeckFormat::Binary: out += card.binary(); break;
    case DeckFormat::Cbn:
        for (std::size_t i = 0; i < Card::width; ++i) {
            out += static_cast<char>(cbn::withParity(card.columns[i] >> 6U) |
                                     (i == 0 ? cbn::mark : 0));
            out += static_cast<char>(cbn::withParity(card.columns[i]));
        }
        break;
    }
}

}  // namespace

std::string_view nameOf(DeckFormat format) {
    return std::ranges::find(deckFormats, format, &DeckFormatInfo::format)->name;
}

DeckFormat deckFormatNamed(std::string_view name) {
    std::vector<std::string> names;
    for (const DeckFormatInfo& info : deckFormats) {
        if (upperCase(info.name) == upperCase(name)) return info.format;
        names.emplace_back(info.name);
    }
    throw Error::badInput("there is no deck format '" + std::string(name) + "'; there are " +
                          join(names));
}

DeckFormat deckFormatFor(std::string_view extension) {
    const auto info = std::ranges::find(deckFormats, extension, &DeckFormatInfo::extension);
    return info == deckFormats.end() ? DeckFormat::Text : info->format;
}

Setting codePageSetting() {
    return Setting::choice("code-page", CodePage::names(),
                           "the EBCDIC code page of text decks and of print")
        .titled("Cards", "Code page");
}

Setting badCharactersSetting() {
    return Setting::choice("bad-characters", {"refuse", "blank"},
                           "what becomes of a character that cannot be punched or printed")
        .titled("Cards", "Bad characters");
}

std::vector<Setting> deckSettings() {
    return {codePageSetting(),
            formatSetting(),
            encodingSetting(),
            Setting::choice("long-cards", {"refuse", "truncate", "fold"},
                            "what becomes of a text deck with text past column 80")
                .titled("Cards", "Lines longer than a card"),
            Setting::choice("short-cards", {"refuse", "pad"},
                            "what becomes of a short last card in a deck that is not text")
                .titled("Cards", "A short last card"),
            badCharactersSetting()};
}

DeckOptions DeckOptions::from(const Settings& settings) {
    DeckOptions options{.codePage = &CodePage::named(settings.text("code-page")),
                        .blankBadCharacters = settings.is("bad-characters", "blank"),
                        .padShortCards = settings.is("short-cards", "pad"),
                        .caretIsNotSign = upperCase(settings.text("encoding")) != "HERCULES"};
    if (settings.is("long-cards", "truncate")) options.longCards = LongCards::Truncate;
    if (settings.is("long-cards", "fold")) options.longCards = LongCards::Fold;
    if (!settings.is("deck-format", "auto"))
        options.format = deckFormatNamed(settings.text("deck-format"));
    return options;
}

std::string DeckFile::warning() const {
    std::vector<std::string> remarks;
    if (cut.count > 0) remarks.push_back("cut " + counted(cut.count, "card") + " at column 80");
    if (folded.count > 0)
        remarks.push_back("folded " + counted(folded.count, "line") + " at column 80");
    if (blanked.count > 0) {
        remarks.push_back("left " + counted(blanked.count, "bad character") +
                          " blank, the first on line " + std::to_string(blanked.firstLine));
    }
    if (padded) remarks.emplace_back("padded 1 short card with blanks");
    if (noBreakSpaces.count > 0) {
        remarks.push_back("line " + std::to_string(noBreakSpaces.firstLine) +
                          " has a no-break space, which is punched as 41 and is not a blank");
    }
    return remarks.empty() ? "" : name + ": " + join(remarks, "; ");
}

DeckFile readDeck(const InputFile& input, const DeckOptions& options) try {
    DeckFile file{.name = input.name(),
                  .format = options.format ? *options.format : detectDeckFormat(input.bytes())};
    if (file.format == DeckFormat::Text) {
        readTextDeck(file, input.text(), options);
    } else {
        readRecords(file, input.bytes(), options);
    }
    if (file.deck.empty())
        throw Error::inFile(file.name, 0, "it is empty, so there are no cards in it");
    file.deck.trim();
    return file;
} catch (const std::bad_alloc&) {
    throw Error::failed(input.name() + ": there is not enough memory for its cards");
}

void checkAllEbcdic(const Deck& deck, std::string_view name) {
    for (std::size_t index = 0; index < deck.size(); ++index) {
        const Card card = deck[index];
        for (std::size_t i = 0; i < Card::width; ++i) {
            if (hollerith::toEbcdic(card.columns[i])) continue;
            const std::string cause =
                "column " + std::to_string(i + 1) + " of card " + std::to_string(index + 1) +
                " is punched " + hollerith::describe(card.columns[i]) +
                ", which has no EBCDIC code; text, binary and cbn can hold it";
            throw name.empty() ? Error::badInput(cause) : Error::inFile(name, index + 1, cause);
        }
    }
}

void writeDeck(const Deck& deck, DeckFormat format, const CodePage& page,
               const std::function<void(std::string_view, std::size_t)>& write) {
    if (format == DeckFormat::Ebcdic) checkAllEbcdic(deck);
    constexpr std::size_t piece = 1U << 16U;
    std::string out;
    for (std::size_t index = 0; index < deck.size(); ++index) {
        appendCard(out, deck[index], format, page);
        if (out.size() < piece && index + 1 < deck.size()) continue;
        write(out, index + 1);
        out.clear();
    }
}

}  // namespace multidrop
