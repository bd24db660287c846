#pragma once

#include <string>
#include <string_view>

namespace multidrop::startstop {

// One character of the data stream between the line codes: a graphic is its Unicode character,
// an ASCII control is itself, and the word processing controls of Figure 24 lie in the C1 range.
using Code = char32_t;

namespace control {

inline constexpr Code nul = 0x00;
inline constexpr Code eot = 0x04;
inline constexpr Code enq = 0x05;
inline constexpr Code stp = 0x07;
inline constexpr Code bs = 0x08;
inline constexpr Code ht = 0x09;
inline constexpr Code lf = 0x0A;
inline constexpr Code vt = 0x0B;
inline constexpr Code ff = 0x0C;
inline constexpr Code cr = 0x0D;
inline constexpr Code sub = 0x1A;
inline constexpr Code esc = 0x1B;
inline constexpr Code irs = 0x1E;
inline constexpr Code del = 0x7F;
inline constexpr Code wus = 0x83;
inline constexpr Code nl = 0x85;
inline constexpr Code rnl = 0x86;
inline constexpr Code sw = 0x8A;
inline constexpr Code sbs = 0x8B;
inline constexpr Code sps = 0x8C;
inline constexpr Code rpt = 0x8E;
inline constexpr Code ubs = 0x92;
inline constexpr Code irt = 0x93;
inline constexpr Code nbs = 0x96;
inline constexpr Code it = 0x99;
inline constexpr Code rff = 0x9A;
inline constexpr Code rsp = 0xA0;
inline constexpr Code syllableHyphen = 0xAD;
inline constexpr Code nsp = 0x2007;

// The Correspondence line's own signals, which are never text. Unicode reserves these values.
inline constexpr Code circleD = 0xFDD0;
inline constexpr Code circleC = 0xFDD1;
inline constexpr Code bypass = 0xFDD2;
inline constexpr Code restore = 0xFDD3;
inline constexpr Code identify = 0xFDD4;  // PRE j

}  // namespace control

constexpr bool isControl(Code code) {
    return code < U' ' || (code >= control::del && code < control::rsp);
}
constexpr bool isLineSignal(Code code) {
    return code >= control::circleD && code <= control::identify;
}
constexpr bool isNewLine(Code code) {
    return code == control::nl || code == control::rnl || code == control::irt;
}
constexpr bool isPageEnd(Code code) {
    return code == control::ff || code == control::rff;
}
// Whether the code moves the paper up.
constexpr bool leavesLine(Code code) {
    return isNewLine(code) || isPageEnd(code) || code == control::lf || code == control::vt;
}
constexpr bool isTab(Code code) {
    return code == control::ht || code == control::it;
}
constexpr bool isBackspace(Code code) {
    return code == control::bs || code == control::nbs || code == control::ubs;
}

// A control's names, such as "NL" and "Carrier Return". Both are empty for an ordinary graphic.
std::string_view acronym(Code code);
std::string_view controlName(Code code);

// Reads text in which a control is written as its acronym in angle brackets: "<CR><LF>DALLAS".
std::u32string withControls(std::string_view text);

}  // namespace multidrop::startstop
