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
    int channel = 0;  // a skip, if it is not 0

    bool operator==(const Carriage&) const = default;
};

// 3.2.2.10: the character that follows an ESC. No space, and channels 9 to 12, are a 3780's.
std::optional<Carriage> carriageOf(Byte escape, Code code, bool with3780);
// It must be a 2780's.
Byte escapeOf(const Carriage& carriage, Code code);
constexpr Byte punchEscape(Code code) {
    return code == Code::Ebcdic ? 0xF4 : 0x34;
}

// Whether ordinary text has a 3780's separators, device controls or compressed blanks.
bool is3780(const Block& block, Code code);
// The records of such a block, with their blanks expanded.
std::vector<Bytes> recordsOf3780(const Block& block, Code code);

// Whether EBCDIC text holds a character that a line or a host would act on.
bool needsTransparency(ByteSpan ebcdic);

// Between a card's EBCDIC and the transmission code.
class Translator {
public:
    Translator(Code code, const CodePage& page) : code_(code), page_(&page) {}

    Code code() const { return code_; }
    const CodePage& page() const { return *page_; }

    // Nothing if ASCII has no such character.
    std::optional<Byte> toLine(Byte ebcdic) const;
    // With a question mark for each character that ASCII lacks.
    Bytes toLine(ByteSpan ebcdic) const;
    Bytes toPrint(ByteSpan characters) const;
    Bytes toCard(ByteSpan characters) const;

private:
    Code code_;
    const CodePage* page_;
};

}  // namespace multidrop::bsc
