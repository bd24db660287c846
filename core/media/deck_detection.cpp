#include <algorithm>
#include <numeric>

#include "core/media/deck_file.h"
#include "core/media/deck_layout.h"
#include "core/media/text_lines.h"

namespace multidrop {
namespace {

// How many bytes of a file are of each telling kind.
struct Census {
    std::size_t total = 0;
    std::size_t lineEnds = 0;
    std::size_t controls = 0;  // that text does not have
    std::size_t high = 0;
    std::size_t allOnes = 0;     // in no EBCDIC text, but in every laced column
    std::size_t asciiWords = 0;  // letters, digits, blanks and line ends
    std::size_t ebcdicWords = 0;
    std::size_t ebcdicBlanks = 0;
};

Census takeCensus(ByteSpan content) {
    std::array<std::size_t, 256> counts{};
    for (const Byte byte : content) ++counts[byte];
    const auto sum = [&](int first, int last) {
        return std::accumulate(counts.begin() + first, counts.begin() + last + 1, std::size_t{0});
    };
    Census census{.total = content.size(), .lineEnds = counts['\n'] + counts['\r']};
    census.controls = sum(0, 0x1F) - census.lineEnds - counts['\t'] - counts[controlZ];
    census.high = sum(0x80, 0xFF);
    census.allOnes = counts[0xFF];
    census.asciiWords =
        sum('A', 'Z') + sum('a', 'z') + sum('0', '9') + counts[' '] + census.lineEnds;
    census.ebcdicBlanks = counts[ebcdicBlank];
    census.ebcdicWords = census.ebcdicBlanks + sum(0x81, 0xA9) + sum(0xC1, 0xE9) + sum(0xF0, 0xF9);
    return census;
}

// A last card that is short is still CBN, so that it is refused as such.
bool isCbn(ByteSpan content) {
    std::size_t inCard = 0;
    std::size_t cards = 0;
    for (const Byte byte : content) {
        if (byte == cbn::endOfFile && inCard == 0) continue;
        if (!cbn::parityGood(byte) || cbn::marked(byte) != (inCard == 0)) return false;
        inCard = (inCard + 1) % columnBinarySize;
        if (inCard == 0) ++cards;
    }
    return cards > 0 && (cards > 1 || content.size() % columnBinarySize != Card::width);
}

bool startsWithByteOrderMark(std::string_view content) {
    return content.starts_with(byteOrderMark) || content.starts_with("\xFF\xFE") ||
           content.starts_with("\xFE\xFF");
}

bool hasTwelveRows(ByteSpan content) {
    for (std::size_t i = 0; i < content.size(); i += 2) {
        if ((content[i] & 0x0FU) != 0) return false;
    }
    return content.size() >= columnBinarySize;
}

// UTF-16 that lacks its mark is text too, and the text reader refuses it by name.
bool isWideText(ByteSpan content, const Census& census) {
    const auto zeros = static_cast<std::size_t>(std::ranges::count(content, 0));
    return census.lineEnds > 0 && census.controls == zeros && zeros * 2 == census.total &&
           census.asciiWords * 4 > census.total;
}

// A Latin-1 or UTF-8 deck has line ends about every 80 characters; EBCDIC has next to none.
bool hasLines(const Census& census) {
    return census.lineEnds * 4 * Card::width >= census.total;
}

}  // namespace

DeckFormat detectDeckFormat(ByteSpan content) {
    if (startsWithByteOrderMark(asText(content))) return DeckFormat::Text;
    // DOS and CP/M tools put a Ctrl-Z after whole cards too.
    if (content.size() % Card::width == 1 && content.back() == controlZ)
        content = content.first(content.size() - 1);
    if (isCbn(content)) return DeckFormat::Cbn;

    const Census census = takeCensus(content);
    const bool wholeCards = census.total % Card::width == 0;
    const bool moreEbcdic = census.ebcdicWords > census.asciiWords;
    const bool mostlyBlank = census.ebcdicBlanks * 2 > census.total;
    const bool plain = census.controls == 0 && census.lineEnds > 0 &&
                       (census.high == 0 || (hasLines(census) && !mostlyBlank));
    // Blank EBCDIC cards have nothing in the low bits either.
    if (hasTwelveRows(content) && !mostlyBlank &&
        (census.controls + census.allOnes > 0 || (census.high > 0 && !plain && !moreEbcdic)))
        return DeckFormat::Binary;
    if (plain) return DeckFormat::Text;
    if (census.controls == 0) {
        const bool cutShort =
            census.total > Card::width && census.lineEnds == 0 && census.ebcdicBlanks > 0;
        return moreEbcdic && (wholeCards || cutShort || (mostlyBlank && census.high > 0))
                   ? DeckFormat::Ebcdic
                   : DeckFormat::Text;
    }
    // Text with a stray control is refused by its line, not read as some other format.
    const bool damagedText =
        !moreEbcdic && census.lineEnds > 0 && (census.controls + census.high) * 10 < census.total;
    if (damagedText || isWideText(content, census)) return DeckFormat::Text;
    const bool objectDeck =
        moreEbcdic && census.total > Card::width && census.ebcdicBlanks * 10 > census.total;
    return wholeCards || mostlyBlank || objectDeck ? DeckFormat::Ebcdic : DeckFormat::Text;
}

}  // namespace multidrop
