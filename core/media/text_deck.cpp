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

std::string codePoint(char32_t character) {
    std::string digits =
        toHex(static_cast<Byte>(character >> 8U)) + toHex(static_cast<Byte>(character));
    if (character > 0xFFFF)
        digits.insert(0, toHex(static_cast<Byte>(character >> 16U)), character > 0xFFFFF ? 0 : 1);
    return "U+" + digits;
}

// What is wrong with a character, and the ways past it other than a blank.
std::string faultOf(char32_t character, const CodePage& page) {
    if (character == notACharacter)
        return "bytes that are not a character; encoding=NAME would read them another way";
    if (character == controlZ) return "a Ctrl-Z, but the file goes on after it";
    if (character == U'\uFEFF')
        return "a byte order mark, as if the file before it was joined on with no line end";
    if (character == 0) {
        return "a NUL; deck-format=text would punch it, and encoding=UTF-16LE would read UTF-16 "
               "that has no byte order mark";
    }
    if (page.code(character) && !CodePage::isGraphic(*page.code(character)))
        return "the control character " + codePoint(character) +
               "; deck-format=text would punch it";
    return "the character " + toUtf8(character) + " (" + codePoint(character) +
           "), which has no punch in code page " + std::string(page.name()) +
           (character == U'€' ? "; code-page=1140 has it" : "");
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

// Punches lines of text into a deck.
class TextPunch {
public:
    TextPunch(DeckFile& file, const DeckOptions& options) : file_(file), options_(options) {
        for (char32_t c = U' '; c <= U'~'; ++c) ascii_[c] = options.codePage->code(c);
        if (options.caretIsNotSign && punchOf(U'^', *options.codePage) != ascii_['^'])
            ascii_['^'].reset();
    }

    // Throws Error, with the cause alone.
    void punch(std::string_view line, std::size_t number) {
        number_ = number;
        if (const auto card = escapedCard(line)) return file_.deck.add(*card);
        codes_.fill(ebcdicBlank);
        std::size_t column = 0;
        bool folded = false;
        while (!line.empty() && file_.deck.size() <= options_.room) {
            const char32_t character = take(line);
            if (character == U' ' || character == U'\t') {
                column += character == U' ' ? 1 : tabWidth - column % tabWidth;
                continue;
            }
            if (column >= Card::width && !goesOn()) break;
            folded = fold(column, Card::width) || folded;
            codes_[column] = codeOf(character, column);
            ++column;
        }
        // In a file with no line ends, eighty closing blanks are a card.
        if (options_.longCards == LongCards::Fold) folded = fold(column, 2 * Card::width) || folded;
        if (folded) file_.folded.add(number);
        file_.deck.addEbcdic(ByteSpan(codes_).first(std::min(column, Card::width)));
    }

private:
    using LongCards = DeckOptions::LongCards;

    static char32_t take(std::string_view& line) {
        const auto lead = static_cast<Byte>(line.front());
        const std::size_t size = std::max(std::countl_one(lead), 1);
        const char32_t character = lead < 0x80 ? lead : fromUtf8(line.substr(0, size)).front();
        line.remove_prefix(std::min(size, line.size()));
        return character;
    }

    // Deals with text past column 80, and says whether the rest of the line is wanted.
    bool goesOn() {
        if (options_.longCards == LongCards::Refuse) {
            throw Error::badInput(
                "there is text past column 80; long-cards=truncate would cut it, and "
                "long-cards=fold would go on to another card");
        }
        if (options_.longCards == LongCards::Truncate) file_.cut.add(number_);
        return options_.longCards == LongCards::Fold;
    }

    // Goes on to new cards until the column is less than `limit`, and says whether it had to.
    bool fold(std::size_t& column, std::size_t limit) {
        if (column < limit) return false;
        for (; column >= limit; column -= Card::width) {
            if (file_.deck.size() <= options_.room) file_.deck.addEbcdic(codes_);
            codes_.fill(ebcdicBlank);
        }
        return true;
    }

    Byte codeOf(char32_t character, std::size_t column) {
        if (character < ascii_.size() && ascii_[character]) return *ascii_[character];
        if (character == U'^') file_.carets.add(number_);
        if (character == U'\u00A0') file_.noBreakSpaces.add(number_);
        const auto code = punchOf(character, *options_.codePage);
        const bool controls = options_.format == DeckFormat::Text && character != controlZ;
        if (code && (CodePage::isGraphic(*code) || controls)) return *code;
        if (!options_.blankBadCharacters) {
            throw Error::badInput("column " + std::to_string(column + 1) + " has " +
                                  faultOf(character, *options_.codePage) +
                                  "; bad-characters=blank would leave it blank");
        }
        file_.blanked.add(number_);
        return ebcdicBlank;
    }

    DeckFile& file_;
    const DeckOptions& options_;
    std::array<std::optional<Byte>, 0x80> ascii_{};  // the graphics that need no remark
    Card::Codes codes_{};
    std::size_t number_ = 0;  // of the line
};

}  // namespace

std::optional<Byte> punchOf(char32_t character, const CodePage& page) {
    constexpr Byte notSign = 0x5F;
    return character == U'^' && page.character(notSign) == U'¬' ? notSign : page.code(character);
}

std::optional<Card> escapedCard(std::string_view line) {
    if (!line.starts_with('~')) return std::nullopt;
    line = trimmedRight(line);
    if (isRaw(line)) return rawCard(line.substr(4));
    // SIMH reads this one but does not write it, so neither do we.
    if (line == "~78") return Card{{holes(7, 8)}};
    for (const auto& [word, column] : separators) {
        if (upperCase(line) == upperCase(word)) return Card{{column}};
    }
    return std::nullopt;
}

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
