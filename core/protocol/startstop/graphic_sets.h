#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/codes/bytes.h"

namespace multidrop::startstop {

// A keyboard ID's rows of Figures 28 and 31. A blank stands for an empty box.
struct GraphicSet {
    // The codes that the figures' columns stand for.
    static constexpr std::array<Byte, 17> variableCodes{0x01, 0x02, 0x03, 0x04, 0x05, 0x06,
                                                        0x07, 0x08, 0x09, 0x0B, 0x20, 0x22,
                                                        0x24, 0x32, 0x35, 0x37, 0x38};
    static constexpr Byte firstPrefixed = 0x04;
    static constexpr std::string_view sevenBitCodes = "!\"#$%&'()*+;<=>@[\\]^`{|}~";

    int id = 0;
    std::string_view country;
    std::u32string_view variable;  // lower and upper case of each of variableCodes
    std::u32string_view prefixed;  // those of 04 to 07 after PRE; empty on an 88-character keyboard
    std::u32string_view sevenBit;
};

std::span<const GraphicSet> graphicSets();
std::vector<std::string> keyboardIds();
// Returns null if there is no such keyboard.
const GraphicSet* graphicSet(long id);

inline constexpr int baseKeyboard = 1;
inline constexpr int asciiKeyboard = 103;

}  // namespace multidrop::startstop
