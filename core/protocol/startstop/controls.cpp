#include "core/protocol/startstop/controls.h"

#include <algorithm>
#include <array>

#include "core/codes/text.h"

namespace multidrop::startstop {
namespace {

using namespace control;

struct Named {
    Code code;
    std::string_view acronym;
    std::string_view name;
};

// Figure 24. The Displaywriter stores ASCII's BEL as its own Stop code.
constexpr auto names = std::to_array<Named>({
    {nul, "NUL", "Null"},
    {0x01, "SOH", "Start of Heading"},
    {0x02, "STX", "Start of Text"},
    {0x03, "ETX", "End of Text"},
    {eot, "EOT", "End of Transmission"},
    {enq, "ENQ", "Enquiry"},
    {0x06, "ACK", "Acknowledge"},
    {stp, "BEL", "Stop or Bell"},
    {bs, "BS", "Backspace"},
    {ht, "HT", "Tab"},
    {lf, "LF", "Index"},
    {vt, "VT", "Vertical Tab"},
    {ff, "FF", "Page End"},
    {cr, "CR", "Zero Index Return"},
    {0x0E, "SO", "Shift Out"},
    {0x0F, "SI", "Shift In"},
    {0x10, "DLE", "Data Link Escape"},
    {0x11, "DC1", "Device Control 1"},
    {0x12, "DC2", "Device Control 2"},
    {0x13, "DC3", "Device Control 3"},
    {0x14, "DC4", "Device Control 4"},
    {0x15, "NAK", "Negative Acknowledge"},
    {0x16, "SYN", "Synchronous Idle"},
    {0x17, "ETB", "End of Block"},
    {0x18, "CAN", "Cancel"},
    {0x19, "EM", "End of Medium"},
    {sub, "SUB", "Substitute"},
    {esc, "ESC", "Escape"},
    {0x1C, "FS", "File Separator"},
    {0x1D, "GS", "Group Separator"},
    {irs, "RS", "Record Separator"},
    {0x1F, "US", "Unit Separator"},
    {del, "DEL", "Delete"},
    {wus, "WUS", "Word Underscore"},
    {nl, "NL", "Carrier Return"},
    {rnl, "RCR", "Required Return"},
    {sw, "SW", "Switch"},
    {sbs, "SBS", "Subscript"},
    {sps, "SPS", "Superscript"},
    {rpt, "RPT", "Repeat"},
    {ubs, "UBS", "Unit Backspace"},
    {irt, "IRT", "Index Return"},
    {nbs, "NBS", "Numeric Backspace"},
    {it, "IT", "Indent Tab"},
    {rff, "RFF", "Required Page End"},
    {rsp, "RSP", "Required Space"},
    {syllableHyphen, "HYP", "Syllable Hyphen"},
    {nsp, "NSP", "Numeric Space"},
    {circleD, "STX", "Circle D"},
    {circleC, "EOT", "Circle C"},
    {bypass, "BYPASS", "Bypass"},
    {restore, "RESTORE", "Restore"},
    {identify, "PRE j", "Identify"},
});

Named named(Code code) {
    if (code >= U' ' && code < del) return {};
    const auto found = std::ranges::find(names, code, &Named::code);
    return found == names.end() ? Named{} : *found;
}

}  // namespace

std::string_view acronym(Code code) {
    return named(code).acronym;
}

std::string_view controlName(Code code) {
    return named(code).name;
}

std::u32string withControls(std::string_view text) {
    std::u32string codes = fromUtf8(text);
    for (const Named& entry : names) {
        if (isLineSignal(entry.code)) continue;
        const std::u32string written = U'<' + fromUtf8(entry.acronym) + U'>';
        for (auto at = codes.find(written); at != std::u32string::npos; at = codes.find(written)) {
            codes.replace(at, written.size(), 1, entry.code);
        }
    }
    return codes;
}

}  // namespace multidrop::startstop
