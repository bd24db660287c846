#include "core/protocol/polled/names.h"

#include <algorithm>
#include <array>
#include <span>

#include "core/codes/text.h"

namespace multidrop::polled {
namespace {

struct Name {
    char code;
    std::string_view name;
};

constexpr auto controlNames = std::to_array<Name>({
    {soh, "SOH"},
    {stx, "STX"},
    {etx, "ETX"},
    {eot, "EOT"},
    {ack, "ACK"},
    {lf, "LF"},
    {gns, "GNS"},
    {cf, "CF"},
    {nak, "NAK"},
    {syn, "SYN"},
    {etb, "ETB"},
    {can, "CAN"},
    {stp, "STP"},
    {ep, "EP"},
});
constexpr auto sd1110Symbols = std::to_array<Name>({
    {ns, "<NS>"},
    {atSign, "@"},
    {0x5C, "≠"},
    {0x5E, "↑"},
    {0x5F, "█"},
    {errorBlock, "█"},
});

std::string_view nameIn(std::span<const Name> names, char code) {
    const auto found = std::ranges::find(names, code, &Name::code);
    return found == names.end() ? "" : found->name;
}

// Empty if the terminal shows the code as ASCII does, or not at all.
std::string symbolFor(char code, Symbols symbols) {
    if (symbols == Symbols::Sd1110) return std::string(nameIn(sd1110Symbols, code));
    const char32_t graphic = ibm2265Graphic(code);
    return graphic == static_cast<Byte>(code) ? "" : toUtf8(graphic);
}

std::string hex(char code) {
    return toHex(static_cast<Byte>(code));
}

}  // namespace

std::string_view controlName(char code) {
    return nameIn(controlNames, code);
}

bool isIbm(Address address) {
    const auto number = controlNumber(address.control);
    return number && (address == displayAddress(*number) || address.device == address.control ||
                      address.device == generalAddress);
}

bool isPrinter(Address address) {
    return isIbm(address) && address.device == address.control;
}

Symbols symbolsOf(Address address) {
    return isIbm(address) ? Symbols::Ibm2265 : Symbols::Sd1110;
}

std::string controlUnitName(Address address) {
    return isIbm(address) ? "control " + std::to_string(*controlNumber(address.control))
                          : "controller " + hex(address.control);
}

std::string deviceName(Address address) {
    if (!isIbm(address)) return "terminal " + hex(address.device);
    return isPrinter(address) ? "printer" : "display";
}

std::string commandName(Command command, Address address) {
    switch (command) {
    case Command::Poll: return address.device == generalAddress ? "general poll" : "specific poll";
    case Command::Read: return isIbm(address) ? "read full buffer" : "read memory";
    case Command::Write: return "write";
    case Command::WriteLineAddress: return "write line address";
    case Command::EraseWrite: break;
    }
    return "erase/write";
}

// The 2265's Table 6.
std::string lineName(char address) {
    const int line = address - firstLineAddress + 1;
    return line >= 1 && line <= 15 ? "line " + std::to_string(line)
                                   : "invalid line " + hex(address);
}

std::string readable(TextView text, Symbols symbols) {
    std::string words;
    for (const char code : text) {
        if (const std::string symbol = symbolFor(code, symbols); !symbol.empty()) {
            words += symbol;
        } else if (code >= ' ' && code != 0x7F) {
            words += code;
        } else {
            const auto name = nameIn(controlNames, code);
            words += "<" + (name.empty() ? hex(code) : std::string(name)) + ">";
        }
    }
    return words;
}

}  // namespace multidrop::polled
