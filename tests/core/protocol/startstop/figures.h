#pragma once

#include <array>
#include <string_view>

#include "core/codes/bytes.h"
#include "core/protocol/startstop/controls.h"

// The tables of Chapter 5, cell for cell.
namespace multidrop::startstop::figures {

using namespace control;

inline constexpr bool lower = false;
inline constexpr bool upper = true;

struct Transmit {
    std::string_view name;
    Code code;
    std::string_view cmc, ibm2741, tty;
};

struct ReceiveCorrespondence {
    Byte code;
    bool upperCase;
    std::string_view meaning, cmc, ibm2741;
};

struct FixedCorrespondence {
    Byte code;
    bool upperCase;
    Byte ebcdic;
};

struct ReceiveSevenBit {
    Byte code;
    std::string_view meaning, recorded;
};

struct FixedSevenBit {
    Byte code;
    Byte ebcdic;
};

// clang-format off
// Without the rows that have neither a key nor a translate.
inline constexpr auto figure25 = std::to_array<Transmit>({
    {"NUL", 0x00, "", "", "NUL"}, {"SOH", 0x01, "", "", "SOH"}, {"STX", 0x02, "", "", "STX"},
    {"ETX", 0x03, "", "", "ETX"}, {"HT", 0x09, "HT", "HT", "HT"},
    {"RNL", rnl, "RCR", "RCR", "CR,LF"}, {"DEL", del, "IDLE", "", "DEL"},
    {"SPS", sps, "SPS", "", ""}, {"RPT", rpt, "RPT", "", ""}, {"VT", 0x0B, "", "", "VT"},
    {"FF", 0x0C, "PE", "", "FF"}, {"CR", 0x0D, "CRE", "CRE", "CR"}, {"SO", 0x0E, "", "", "SO"},
    {"SI", 0x0F, "", "", "SI"}, {"DLE", 0x10, "", "", "DLE"}, {"DC1", 0x11, "", "", "DC1"},
    {"DC2", 0x12, "", "", "DC2"}, {"DC3", 0x13, "", "", "DC3"}, {"NL", nl, "CRE", "CRE", "CR,LF"},
    {"BS", 0x08, "BS", "BS", "BS"}, {"CAN", 0x18, "", "", "CAN"}, {"EM", 0x19, "", "", "EM"},
    {"UBS", ubs, "UBS", "", ""}, {"IFS", 0x1C, "", "", "FS"}, {"IGS", 0x1D, "", "", "GS"},
    {"IRS", 0x1E, "CRE", "CRE", "RS"}, {"IUS", 0x1F, "", "", "US"}, {"WUS", wus, "WUS", "", ""},
    {"LF", 0x0A, "INX", "CRE", "LF"}, {"ETB", 0x17, "", "", "ETB"}, {"ESC", 0x1B, "", "", "ESC"},
    {"SW", sw, "SW", "", ""}, {"ENQ", 0x05, "", "", "ENQ"}, {"ACK", 0x06, "", "", "ACK"},
    {"STP", 0x07, "STP", "", "BEL"}, {"SYN", 0x16, "", "", "SYN"},
    {"IRT", irt, "IRT", "RCR", "CR,LF"}, {"NBS", nbs, "NBS", "BS", "BS"},
    {"EOT", 0x04, "EOT", "EOT", "EOT"}, {"SBS", sbs, "SBS", "", ""}, {"IT", it, "IT", "IT", "HT"},
    {"RFF", rff, "PE", "", "FF"}, {"DC4", 0x14, "", "", "DC4"}, {"NAK", 0x15, "", "", "NAK"},
    {"SUB", 0x1A, "", "", "SUB"}, {"SP", U' ', "SP", "SP", "SP"}, {"RSP", rsp, "RSP", "SP", "SP"},
    {"RQD HYP", U'-', "HYP", "-", "-"}, {"SYL HYP", syllableHyphen, "-", "-", "-"},
    {"NSP", nsp, "SP", "SP", "SP"},
});

// ** and ## are deleted from the data stream.
inline constexpr auto figure26 = std::to_array<ReceiveCorrespondence>({
    {0x00, lower, "SP", "SP", "SP"}, {0x00, upper, "SP", "SP", "SP"},
    {0x0B, lower, "STX", "**", "**"}, {0x0C, lower, "SPS", "SPS", "SPS"},
    {0x0C, upper, "#25", "SUB", "SUB"}, {0x0D, lower, "SBS", "SBS", "SBS"},
    {0x0D, upper, "TKSK", "SUB", "SUB"}, {0x0E, lower, "UC", "**", "**"},
    {0x0E, upper, "UC", "**", "**"}, {0x0F, lower, "EOT", "**", "**"},
    {0x0F, upper, "EOT", "**", "**"}, {0x1A, lower, "STP", "STP", "STP"},
    {0x1A, upper, "#13", "SUB", "SUB"}, {0x1C, lower, "#10", "SUB", "BYPASS"},
    {0x1C, upper, "ETX", "SUB", "BYPASS"}, {0x1D, lower, "INX", "INX", "INX"},
    {0x1D, upper, "IRT", "IRT", "INX"}, {0x1E, lower, "SW", "SW", "SW"},
    {0x1E, upper, "#22", "SUB", "SUB"}, {0x1F, lower, "PRE", "##", "##"},
    {0x1F, upper, "#17", "##", "##"}, {0x2A, lower, "HYP", "R HYP", "R HYP"},
    {0x2A, upper, "UBS", "UBS", "UBS"}, {0x2C, lower, "TKLK", "SUB", "RESTORE"},
    {0x2C, upper, "RPT", "RPT", "RESTORE"}, {0x2D, lower, "CRE", "CRE", "CRE"},
    {0x2D, upper, "RCR", "RCR", "CRE"}, {0x2E, lower, "ECBS", "BS", "BS"},
    {0x2E, upper, "BS", "BS", "BS"}, {0x2F, lower, "IDLE", "**", "**"},
    {0x2F, upper, "IDLE", "SUB", "SUB"}, {0x3A, lower, "WUS", "WUS", "WUS"},
    {0x3A, upper, "NBS", "NBS", "NBS"}, {0x3C, lower, "RSP", "RSP", "RSP"},
    {0x3C, upper, "PE", "PE", "PE"}, {0x3D, lower, "HT", "HT", "HT"},
    {0x3D, upper, "IT", "IT", "HT"}, {0x3E, lower, "LC", "**", "**"},
    {0x3E, upper, "LC", "**", "**"}, {0x3F, lower, "#20", "SUB", "SUB"},
    {0x3F, upper, "#12", "SUB", "SUB"},
});

inline constexpr auto figure27 = std::to_array<FixedCorrespondence>({
    {0x0A, lower, 0xA9}, {0x0A, upper, 0xE9}, {0x10, lower, 0xA3}, {0x10, upper, 0xE3},
    {0x11, lower, 0xA7}, {0x11, upper, 0xE7}, {0x12, lower, 0x95}, {0x12, upper, 0xD5},
    {0x13, lower, 0xA4}, {0x13, upper, 0xE4}, {0x14, lower, 0x85}, {0x14, upper, 0xC5},
    {0x15, lower, 0x84}, {0x15, upper, 0xC4}, {0x16, lower, 0x92}, {0x16, upper, 0xD2},
    {0x17, lower, 0x83}, {0x17, upper, 0xC3}, {0x18, lower, 0x93}, {0x18, upper, 0xD3},
    {0x19, lower, 0x88}, {0x19, upper, 0xC8}, {0x1B, lower, 0x82}, {0x1B, upper, 0xC2},
    {0x21, lower, 0x94}, {0x21, upper, 0xD4}, {0x23, lower, 0xA5}, {0x23, upper, 0xE5},
    {0x25, lower, 0x99}, {0x25, upper, 0xD9}, {0x26, lower, 0x89}, {0x26, upper, 0xC9},
    {0x27, lower, 0x81}, {0x27, upper, 0xC1}, {0x28, lower, 0x96}, {0x28, upper, 0xD6},
    {0x29, lower, 0xA2}, {0x29, upper, 0xE2}, {0x2B, lower, 0xA6}, {0x2B, upper, 0xE6},
    {0x30, lower, 0x91}, {0x30, upper, 0xD1}, {0x31, lower, 0x87}, {0x31, upper, 0xC7},
    {0x33, lower, 0x86}, {0x33, upper, 0xC6}, {0x34, lower, 0x97}, {0x34, upper, 0xD7},
    {0x36, lower, 0x98}, {0x36, upper, 0xD8}, {0x39, lower, 0xA8}, {0x39, upper, 0xE8},
    {0x3B, lower, 0x60}, {0x3B, upper, 0x6D},
});

inline constexpr auto figure29 = std::to_array<ReceiveSevenBit>({
    {0x00, "NUL", "**"}, {0x01, "SOH", "SOH"}, {0x02, "STX", "STX"}, {0x03, "ETX", "ETX"},
    {0x04, "EOT", "EOT"}, {0x05, "ENQ", "ENQ"}, {0x06, "ACK", "ACK"}, {0x07, "BEL", "STP"},
    {0x08, "BS", "BS"}, {0x09, "HT", "HT"}, {0x0A, "LF", "LF"}, {0x0B, "VT", "VT"},
    {0x0C, "FF", "FF"}, {0x0D, "CR", "CR"}, {0x0E, "SO", "SO"}, {0x0F, "SI", "SI"},
    {0x10, "DLE", "DLE"}, {0x11, "DC1", "DC1"}, {0x12, "DC2", "DC2"}, {0x13, "DC3", "DC3"},
    {0x14, "DC4", "DC4"}, {0x15, "NAK", "NAK"}, {0x16, "SYN", "SYN"}, {0x17, "ETB", "ETB"},
    {0x18, "CAN", "CAN"}, {0x19, "EM", "EM"}, {0x1A, "SUB", "SUB"}, {0x1B, "ESC", "ESC"},
    {0x1C, "FS", "IFS"}, {0x1D, "GS", "IGS"}, {0x1E, "RS", "IRS"}, {0x1F, "US", "IUS"},
    {0x20, "SP", "SP"}, {0x7F, "DEL", "**"},
});

inline constexpr auto figure30 = std::to_array<FixedSevenBit>({
    {0x2C, 0x6B}, {0x2D, 0x60}, {0x2E, 0x4B}, {0x2F, 0x61}, {0x30, 0xF0}, {0x31, 0xF1},
    {0x32, 0xF2}, {0x33, 0xF3}, {0x34, 0xF4}, {0x35, 0xF5}, {0x36, 0xF6}, {0x37, 0xF7},
    {0x38, 0xF8}, {0x39, 0xF9}, {0x3A, 0x7A}, {0x3F, 0x6F}, {0x41, 0xC1}, {0x42, 0xC2},
    {0x43, 0xC3}, {0x44, 0xC4}, {0x45, 0xC5}, {0x46, 0xC6}, {0x47, 0xC7}, {0x48, 0xC8},
    {0x49, 0xC9}, {0x4A, 0xD1}, {0x4B, 0xD2}, {0x4C, 0xD3}, {0x4D, 0xD4}, {0x4E, 0xD5},
    {0x4F, 0xD6}, {0x50, 0xD7}, {0x51, 0xD8}, {0x52, 0xD9}, {0x53, 0xE2}, {0x54, 0xE3},
    {0x55, 0xE4}, {0x56, 0xE5}, {0x57, 0xE6}, {0x58, 0xE7}, {0x59, 0xE8}, {0x5A, 0xE9},
    {0x5F, 0x6D}, {0x61, 0x81}, {0x62, 0x82}, {0x63, 0x83}, {0x64, 0x84}, {0x65, 0x85},
    {0x66, 0x86}, {0x67, 0x87}, {0x68, 0x88}, {0x69, 0x89}, {0x6A, 0x91}, {0x6B, 0x92},
    {0x6C, 0x93}, {0x6D, 0x94}, {0x6E, 0x95}, {0x6F, 0x96}, {0x70, 0x97}, {0x71, 0x98},
    {0x72, 0x99}, {0x73, 0xA2}, {0x74, 0xA3}, {0x75, 0xA4}, {0x76, 0xA5}, {0x77, 0xA6},
    {0x78, 0xA7}, {0x79, 0xA8}, {0x7A, 0xA9},
});
// clang-format on

}  // namespace multidrop::startstop::figures
