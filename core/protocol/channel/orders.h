#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "core/codes/bytes.h"
#include "core/device/duration.h"

// The orders and data of a buffer program (2840 Operations with Attached 2250's).
namespace multidrop::channel {

using Halfword = std::uint16_t;
using Address = std::uint16_t;

inline constexpr int bufferSize = 32768;
// What Start Regeneration Timer waits for: 40 frames a second.
inline constexpr Duration shortestFrame = 25ms;

constexpr Address wrapped(int address) {
    return static_cast<Address>(address & (bufferSize - 1));
}
constexpr Halfword halfword(Byte high, Byte low) {
    return static_cast<Halfword>(high << 8U | low);
}
inline Halfword halfwordAt(ByteSpan bytes, std::size_t offset) {
    return halfword(bytes[offset], bytes[offset + 1]);
}
inline void append(Bytes& bytes, Halfword value) {
    bytes.push_back(static_cast<Byte>(value >> 8U));
    bytes.push_back(static_cast<Byte>(value));
}
// "002A"
std::string hex(Halfword value);

// The Set Mode byte, which begins an order when it stands at an even address.
inline constexpr Byte setMode = 0x2A;

// Table 2's mode control bytes.
enum class Order : Byte {
    Gepm = 0x00,
    Gevm = 0x02,
    Gepi2 = 0x04,
    Gevi2 = 0x05,
    GecpBasic = 0x44,
    Gnop2 = 0x80,
    Geos = 0x81,
    Gsrt = 0x82,
    Gdrd = 0x83,
    Gesd = 0x84,
    Gdpd = 0x85,
    Gensd = 0x86,
    Gpdi = 0x87,
    Legend = 0x9F,  // Multidrop's own: a 2840 passes over it and its data
    Gnop4 = 0xC0,
    Gsxy = 0xEA,
    Gmva = 0xEB,
    Gmvd = 0xEC,
    Gtdd = 0xFC,
    Gtnd = 0xFD,
    Gtru = 0xFF,
};

// A legend is a function key's number, and then up to this many characters.
inline constexpr std::size_t maxLegendLength = 16;

constexpr Byte modeControl(Order order) {
    return static_cast<Byte>(order);
}
constexpr Halfword encoded(Order order) {
    return halfword(setMode, modeControl(order));
}

// How the data after an order is taken.
enum class Mode : Byte { None, Absolute, Incremental, Character };

struct OrderRule {
    Byte code = 0;
    std::string_view mnemonic;
    std::string_view meaning;
    Mode mode = Mode::None;
    int operands = 0;  // halfwords
    bool vectors = false;
    bool large = false;
    bool isProtected = false;  // the keyboard cannot change the characters
};

std::span<const OrderRule> orderRules();
// An undefined order has no mnemonic, and is otherwise a 2-Byte No-Op.
const OrderRule& orderRule(Byte code);

// A beam position in raster units, or an increment to one.
struct Deflection {
    int x = 0;
    int y = 0;
    bool blanked = false;
};

inline constexpr int minIncrement = -64;
inline constexpr int maxIncrement = 63;
inline constexpr Halfword blankingBit = 0x4000;

// The 2250 drops the two low bits of each 12-bit coordinate.
constexpr Deflection absoluteData(Halfword x, Halfword y) {
    return {(x & 0xFFF) >> 2, (y & 0xFFF) >> 2, (x & blankingBit) != 0};
}
constexpr Deflection incrementalData(Byte x, Byte y) {
    return {static_cast<std::int8_t>(x) >> 1, static_cast<std::int8_t>(y) >> 1, (y & 1U) != 0};
}
void appendAbsolute(Bytes& bytes, Deflection to);
void appendIncremental(Bytes& bytes, Deflection by);

// Table 1, in raster units.
constexpr int characterSpacing(bool large) {
    return large ? 21 : 14;
}
constexpr int lineSpacing(bool large) {
    return large ? 30 : 20;
}

// Figure 6.
inline constexpr Byte nullCode = 0x00;
inline constexpr Byte newLineCode = 0x15;
inline constexpr Byte spaceCode = 0x40;

// What a code displays; 0 for null, NL and the undefined codes.
char32_t characterOf(Byte code);
// The code that displays a character. Lower case is folded to upper.
std::optional<Byte> codeOf(char32_t character);

}  // namespace multidrop::channel
