#pragma once

#include "core/codes/bytes.h"

// Binary synchronous communications, point to point, as the CDC 731/732's manual gives it.
namespace multidrop::bsc {

enum class Code { Ebcdic, Ascii };
// Hercules carries neither synchronization, nor checks, nor pads.
enum class Framing { Raw, Hercules };

// The control characters of Appendix A, with the 3780's additions. ASCII's have no parity bit.
struct Controls {
    Byte soh, stx, etx, etb, us, eot, enq, nak, syn, dle, bel;
    Byte ack0, ack1, wack, rvi;  // each follows a DLE
    Byte em, esc, ht, blank;
    Byte dc1, dc2, dc3, irs, igs, nl;
};

// clang-format off
inline constexpr Controls ebcdicControls{
    0x01, 0x02, 0x03, 0x26, 0x1F, 0x37, 0x2D, 0x3D, 0x32, 0x10, 0x2F,
    0x70, 0x61, 0x6B, 0x7C,
    0x19, 0x27, 0x05, 0x40,
    0x11, 0x12, 0x13, 0x1E, 0x1D, 0x15};
inline constexpr Controls asciiControls{
    0x01, 0x02, 0x03, 0x17, 0x1F, 0x04, 0x05, 0x15, 0x16, 0x10, 0x07,
    0x30, 0x31, 0x3B, 0x3C,
    0x19, 0x1B, 0x09, 0x20,
    0x11, 0x12, 0x13, 0x1E, 0x1D, 0x0A};
// clang-format on

constexpr const Controls& controlsOf(Code code) {
    return code == Code::Ebcdic ? ebcdicControls : asciiControls;
}

inline constexpr Byte pad = 0xFF;
// 3.2.2: only the low four bits of a PAD are fixed.
constexpr bool isPad(Byte character) {
    return (character & 0x0FU) == 0x0FU;
}

// How characters are put on one line.
struct Format {
    Code code = Code::Ebcdic;
    Framing framing = Framing::Raw;

    const Controls& controls() const { return controlsOf(code); }
    bool raw() const { return framing == Framing::Raw; }
    bool hasParity() const { return raw() && code == Code::Ascii; }
    // How many characters one block check has.
    int checkLength() const { return !raw() ? 0 : code == Code::Ebcdic ? 2 : 1; }

    bool operator==(const Format&) const = default;
};

}  // namespace multidrop::bsc
