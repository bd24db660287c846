#include "core/media/text_deck.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "core/codes/text.h"
#include "core/media/deck_layout.h"
#include "core/media/text_lines.h"

namespace multidrop {
namespace {

using hollerith::Column;
using hollerith::holes;

constexpr std::size_t tabWidth = 8;

constexpr std::array<std::pair<std::string_view, Column>, 3> separators{
    {{"~eor", holes(7, 8, 9)}, {"~eof", holes(6, 7, 9)}, {"~eoi", holes(6, 7, 8, 9)}}};

std::optional<Byte> punchOf(char32_t character, const CodePage& page) {
    // People who write for Hercules type the not sign as a circumflex.
    return page.code(character == U'^' && &page == &CodePage::ibm037() ? U'¬' : character);
}

std::string codePoint(char32_t character) {
    std::string digits =
        toHex(static_cast<Byte>(character >> 8U)) + toHex(static_cast<Byte>(character));
    if (character > 0xFFFF)
        digits.insert(0, toHex(static_cast<Byte>(character >> 16U)), character > 0xFFFFF ? 0 : 1);
    return "U+" + digits;
}

Error cannotPunch(char32_t character, std::size_t index, const CodePage& page) {
    const std::string place = "column " + std::to_string(index + 1) + " has ";
    if (character == notACharacter)
        return Error::badInput(place + "bytes that are not a character");
    if (character == controlZ)
        return Error::badInput(place + "a Ctrl-Z, but the file goes on after it");
    if (character == 0)
        return Error::badInput(
            place + "a NUL; this is not a deck, or it is UTF-16 with no byte order mark");
    if (page.code(character)) {
        return Error::badInput(place + "the control character " + codePoint(character) +
                               "; deck-format=text would punch it");
    }
    return Error::badInput(place + "the character " + toUtf8(character) + " (" +
                           codePoint(character) + "), which has no punch in code page " +
                           std::string(page.name()));
}

Card rawCard(std::string_view digits) {
    if (digits.size() % 4 != 0 || digits.size() > 4 * Card::width ||
        digits.find_first_not_of("01234567") != std::string_view::npos) {
        throw Error::badInput("~raw takes 4 octal digits for each of up to 80 columns");
    }
    Card card;
    for (std::size_t i = 0; i < digits.size(); ++i) {
        card.columns[i / 4] = static_cast<Column>(card.columns[i / 4] * 8 + (digits[i] - '0'));
    }
    return card;
}

// A word such as ~rawhide is text.
bool isRaw(std::string_view line) {
    return upperCase(line.substr(0, 4)) == "~RAW" &&
           (line.size() == 4 || (line[4] >= '0' && line[4] <= '9'));
}

std::optional<Card> escapedCard(std::string_view line) {
    line = trimmedRight(line);
    if (isRaw(line)) return rawCard(line.substr(4));
    // SIMH reads this one but does not write it, so neither do we.
    if (line == "~78") return Card{{holes(7, 8)}};
    for (const auto& [word, column] : separators) {
        if (upperCase(line) == upperCase(word)) return Card{{column}};
    }
    return std::nullopt;
}

// Punches lines of text into a deck.
class TextPunch {
public:
    TextPunch(DeckFile& file, const DeckOptions& options) : file_(file), options_(options) {
        for (char32_t c = U' '; c <= U'~'; ++c) ascii_[c] = punchOf(c, *options.codePage);
    }

    // Throws Error, with the cause alone.
    void punch(std::string_view line, std::size_t number) {
        number_ = number;
        if (const auto card = line.starts_with('~') ? escapedCard(line) : std::nullopt)
            return file_.deck.add(*card);
        Card::Codes codes;
        codes.fill(ebcdicBlank);
        std::size_t column = 0;
        while (!line.empty()) {
            const char32_t character = take(line);
            if (character == U' ' || character == U'\t') {
                column += character == U' ' ? 1 : tabWidth - column % tabWidth;
            } else if (column < Card::width) {
                codes[column] = codeOf(character, column);
                ++column;
            } else if (options_.truncate) {
                ++file_.cardsCut;
                break;
            } else {
                throw Error::badInput(
                    "there is text past column 80; long-cards=truncate would cut it");
            }
        }
        file_.deck.addEbcdic(ByteSpan(codes).first(std::min(column, Card::width)));
    }

private:
    static char32_t take(std::string_view& line) {
        const auto lead = static_cast<Byte>(line.front());
        const std::size_t size = std::max(std::countl_one(lead), 1);
        const char32_t character = lead < 0x80 ? lead : fromUtf8(line.substr(0, size)).front();
        line.remove_prefix(std::min(size, line.size()));
        return character;
    }

    Byte codeOf(char32_t character, std::size_t column) {
        if (character < ascii_.size() && ascii_[character]) return *ascii_[character];
        if (character == U'\u00A0' && file_.firstNoBreakSpace == 0)
            file_.firstNoBreakSpace = number_;
        const auto code = punchOf(character, *options_.codePage);
        const bool controls =
            options_.format == DeckFormat::Text && character != 0 && character != controlZ;
        if (code && (CodePage::isGraphic(*code) || controls)) return *code;
        throw cannotPunch(character, column, *options_.codePage);
    }

    DeckFile& file_;
    const DeckOptions& options_;
    std::array<std::optional<Byte>, 0x80> ascii_{};
    std::size_t number_ = 0;  // of the line
};

}  // namespace

Card readCard(std::string_view line, const CodePage& page) {
    DeckFile file;
    TextPunch(file, {.codePage = &page}).punch(line, 1);
    return file.deck[0];
}

std::string writeCard(const Card& card, const CodePage& page) {
    for (const auto& [word, column] : separators) {
        if (card == Card{{column}}) return std::string(word);
    }
    const bool printable = std::ranges::all_of(card.ebcdic(0), [&](Byte code) {
        return CodePage::isGraphic(code) && punchOf(page.character(code), page) == code;
    });
    std::string text = card.text(page);
    if (printable && !(text.starts_with('~') && (isRaw(text) || escapedCard(text)))) return text;
    text = "~raw";
    for (const Column column : std::span(card.columns).first(card.length())) {
        for (int shift = 9; shift >= 0; shift -= 3)
            text += static_cast<char>('0' + ((column >> shift) & 7));
    }
    return text;
}

void readTextDeck(DeckFile& file, std::string_view content, const DeckOptions& options) {
    TextPunch punch(file, options);
    TextLines lines(content);
    while (const auto line = lines.next()) {
        try {
            punch.punch(*line, lines.number());
        } catch (const Error& error) {
            throw Error::inFile(file.name, lines.number(), error.what());
        }
        if (file.deck.size() > options.room) throw tooManyCards(file.name, options.room);
    }
}

}  // namespace multidrop
