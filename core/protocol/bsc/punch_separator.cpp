#include "core/protocol/bsc/punch_separator.h"

#include <algorithm>

namespace multidrop::bsc {
namespace {

// Every column is punched in rows 12 and 11.
constexpr Byte laceNoDigit = 0x6A;
constexpr Byte laceZero = 0x70;
constexpr Byte laceOne = 0x91;
constexpr std::size_t laceFields = 8;
constexpr std::size_t laceFieldWidth = 10;

Bytes laceField(Byte punch) {
    Bytes field(laceFieldWidth, punch);
    field.front() = field.back() = laceNoDigit;
    return field;
}

}  // namespace

Bytes laceCard(ByteSpan ebcdicDigits) {
    Bytes card;
    for (const Byte character : ebcdicDigits) {
        const int digit = character & 0x0F;
        Byte punch = digit == 0 ? laceZero : static_cast<Byte>(laceOne + digit - 1);
        if (character < 0xC0 || digit > 9) punch = laceNoDigit;
        const Bytes field = laceField(punch);
        card.insert(card.end(), field.begin(), field.end());
    }
    return card;
}

bool isLaceCard(ByteSpan ebcdic) {
    if (ebcdic.size() != laceFields * laceFieldWidth) return false;
    bool numbered = false;
    for (; !ebcdic.empty(); ebcdic = ebcdic.subspan(laceFieldWidth)) {
        const Byte punch = ebcdic[1];
        numbered = punch == laceZero || (punch >= laceOne && punch < laceOne + 9);
        if (!numbered && punch != laceNoDigit) return false;
        if (!std::ranges::equal(ebcdic.first(laceFieldWidth), laceField(punch))) return false;
    }
    // The last field is the job number's last digit.
    return numbered;
}

}  // namespace multidrop::bsc
