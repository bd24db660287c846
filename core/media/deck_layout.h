#pragma once

#include <string>

#include "core/device/error.h"
#include "core/media/deck.h"

// What the readers, the writers and the detection of deck files share.
namespace multidrop {

inline constexpr std::size_t columnBinarySize = 2 * Card::width;

// The refusal of a deck that has more than `room` cards.
inline Error tooManyCards(std::string_view name, std::size_t room = Deck::maxCards) {
    return Error::inFile(name, 0,
                         "a deck can have at most " + std::to_string(Deck::maxCards) + " cards" +
                             (room < Deck::maxCards ? ", counting those ahead of it" : ""));
}

// SIMH's CBN format has six rows in a byte, under an odd parity bit and the mark of a card's first
// byte.
namespace cbn {

inline constexpr Byte mark = 0x80;
inline constexpr Byte endOfFile = 0x8F;

constexpr bool marked(Byte byte) {
    return (byte & mark) != 0;
}
constexpr bool parityGood(Byte byte) {
    return withEvenParity(byte) >= 0x80;
}
constexpr Byte withParity(unsigned rows) {
    const auto six = static_cast<Byte>(rows & 0x3FU);
    return parityGood(six) ? six : static_cast<Byte>(six | 0x40U);
}

}  // namespace cbn
}  // namespace multidrop
