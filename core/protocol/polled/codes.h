#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/codes/bytes.h"
#include "core/device/duration.h"

// The line discipline of the IBM 2701's Type III adapter, in the seven-bit codes that the line
// carries. The manuals' tables give USASCII-8, which has one more bit.
namespace multidrop::polled {

// Characters in line code, without their parity bits.
using Text = std::string;
using TextView = std::string_view;

inline constexpr char soh = 0x01;
inline constexpr char stx = 0x02;
inline constexpr char etx = 0x03;
inline constexpr char eot = 0x04;
inline constexpr char ack = 0x06;
inline constexpr char lf = 0x0A;
inline constexpr char nak = 0x15;
inline constexpr char can = 0x18;
inline constexpr char atSign = 0x60;

// The 2265's special symbols. Its NL is the line feed.
inline constexpr char eom = 0x21;
inline constexpr char checkSymbol = 0x22;
inline constexpr char som = 0x5D;
inline constexpr char firstLineAddress = 0x30;
// What an American 2265 shows for a code (its Figure 4).
char32_t ibm2265Graphic(char code);

// The SD 1110's format effectors (its Table 5-3) and flags.
inline constexpr char gns = 0x0C;
inline constexpr char cf = 0x11;
inline constexpr char syn = 0x16;
inline constexpr char etb = 0x17;
inline constexpr char stp = 0x19;
inline constexpr char ep = 0x1B;
inline constexpr char ns = 0x40;
inline constexpr char errorBlock = 0x7F;

enum class Command : char {
    Poll = 0x20,
    Read = 0x30,
    Write = 0x40,
    WriteLineAddress = 0x50,
    EraseWrite = 0x60,
};
std::optional<Command> toCommand(char code);

// The second and third bytes of an addressing sequence.
struct Address {
    char control = 0;
    char device = 0;

    bool operator==(const Address&) const = default;
};

inline constexpr char generalAddress = 0x7F;
inline constexpr int maxDrops = 16;

// A display's address (the 2265's Tables 3 and 4). `number` is the display control's, from 1.
constexpr Address displayAddress(int number) {
    return {static_cast<char>(0x1F + number), static_cast<char>(0x2F + number)};
}
constexpr Address printerBeside(Address display) {
    return {display.control, display.control};
}
// The number of the 2845 that has this control address.
constexpr std::optional<int> controlNumber(char control) {
    return control >= 0x20 && control <= 0x2F ? std::optional(control - 0x1F) : std::nullopt;
}
// Number 1 is an SD 1110's factory address; the rest follow it.
constexpr Address sd1110Address(int number) {
    return {static_cast<char>(0x40 + number), static_cast<char>(0x20 + number)};
}
// Reads a number, or "41/21", within the limits of the SD 1110's option 6.
std::optional<Address> parseSd1110Address(std::string_view text);
// An address in hexadecimal: "41/21".
std::string toText(Address address);

// A character as it was received. It is damaged if it failed the parity check.
struct Character {
    char code = 0;
    bool damaged = false;

    bool is(char wanted) const { return code == wanted && !damaged; }
    // SOH or EOT puts every control unit in control mode.
    bool startsAddressing() const { return is(soh) || is(eot); }
};

// The LRC character that follows this text's ETX.
char lrcOf(TextView text);
// A whole block: STX, the text, ETX and LRC.
Text block(TextView text);

// The time that one character, of ten bits, takes on the line.
constexpr Duration characterTime(int bitsPerSecond) {
    return Duration(10s) / bitsPerSecond;
}

}  // namespace multidrop::polled
