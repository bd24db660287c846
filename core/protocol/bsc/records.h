#pragma once

#include <optional>
#include <vector>

#include "core/codes/ebcdic.h"
#include "core/protocol/bsc/frame.h"

// What the records of a block mean to a 2780 or a 3780.
namespace multidrop::bsc {

// What the carriage does after a line is printed.
struct Carriage {
    int spaces = 1;
    int channel = 0;  // the channel to skip to; 0 for none

    bool operator==(const Carriage&) const = default;
};

// 3.2.2.10: the motion that the character after an ESC asks for. Only a 3780 has no-space and
// channels 9 to 12.
std::optional<Carriage> carriageOf(Byte escape, Code code, bool with3780);
// The character to send after an ESC. `carriage` must be a motion that a 2780 or a 3780 has.
Byte escapeOf(const Carriage& carriage, Code code);
constexpr Byte punchEscape(Code code) {
    return code == Code::Ebcdic ? 0xF4 : 0x34;
}

// Whether ordinary text has a 3780's separators, device controls or compressed blanks.
bool is3780(const Block& block, Code code);
// The records of a 3780's block, with their blanks expanded.
std::vector<Bytes> recordsOf3780(const Block& block, Code code);

// Whether EBCDIC text holds a character that a line or a host would act on.
bool needsTransparency(ByteSpan ebcdic);

// Translates between a card's EBCDIC and the transmission code.
class Translator {
public:
    Translator(Code code, const CodePage& page) : code_(code), page_(&page) {}

    Code code() const { return code_; }
    const CodePage& page() const { return *page_; }

    // Returns nothing if the line is ASCII, and ASCII has no such character.
    std::optional<Byte> toLine(Byte ebcdic) const;
    // Puts a question mark for each character that ASCII lacks.
    Bytes toLine(ByteSpan ebcdic) const;
    Bytes toPrint(ByteSpan characters) const;
    Bytes toCard(ByteSpan characters) const;

private:
    Code code_;
    const CodePage* page_;
};

}  // namespace multidrop::bsc
