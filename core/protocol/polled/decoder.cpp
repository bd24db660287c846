#include "core/protocol/polled/decoder.h"

#include <algorithm>
#include <array>
#include <span>

#include "core/codes/text.h"
#include "core/device/settings.h"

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

// Whether a 2845 would answer to it.
bool isIbm(Address address) {
    const auto number = controlNumber(address.control);
    return number && (address == displayAddress(*number) || address.device == address.control ||
                      address.device == generalAddress);
}

std::string deviceName(Address address) {
    if (!isIbm(address)) return "terminal " + hex(address.device);
    return address.device == address.control ? "printer" : "display";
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

class PolledDecoder final : public Decoder {
public:
    explicit PolledDecoder(const Settings& settings)
        : checksParity_(settings.is("parity-bit", "check")) {}

    bool take(Direction direction, Byte character) override;
    Description describe(Direction direction, ByteSpan characters) override;

private:
    enum class Framing { Control, Addressing, InText, Lrc };
    // What the channel sent last, which gives the terminal's response its meaning.
    enum class Sent { Other, Addressing, Block };

    bool takeControl(Direction direction, char code);
    Description describeAddressing(TextView frame);
    Description describeBlock(Direction direction, TextView frame);
    Description describeResponse(char code) const;
    Symbols symbols() const { return isIbm(address_) ? Symbols::Ibm2265 : Symbols::Sd1110; }

    bool checksParity_;
    Direction direction_ = Direction::FromHost;
    Framing framing_ = Framing::Control;
    int addressBytes_ = 0;
    bool selected_ = false;
    bool opened_ = false;  // the channel's last frame ended in SOH or EOT
    Sent sent_ = Sent::Other;
    Address address_ = displayAddress(1);
    Command command_ = Command::Poll;
};

bool PolledDecoder::take(Direction direction, Byte character) {
    if (std::exchange(direction_, direction) != direction) framing_ = Framing::Control;
    const auto code = static_cast<char>(character & 0x7FU);
    if (framing_ == Framing::Lrc) {
        framing_ = Framing::Control;
        return true;
    }
    if (framing_ == Framing::Control || framing_ == Framing::Addressing) {
        return takeControl(direction, code);
    }
    if (direction == Direction::FromHost && (code == soh || code == eot)) {
        takeControl(direction, code);
        return true;
    }
    framing_ = code == etx ? Framing::Lrc : Framing::InText;
    return false;
}

bool PolledDecoder::takeControl(Direction direction, char code) {
    if (direction == Direction::FromTerminal) selected_ = code != eot;
    if (code == stx) {
        framing_ = Framing::InText;
        return false;
    }
    if (direction == Direction::FromHost && (code == soh || code == eot)) {
        framing_ = Framing::Addressing;
        addressBytes_ = 0;
        return std::exchange(selected_, false) && code == eot;
    }
    const bool ends = framing_ == Framing::Addressing ? ++addressBytes_ == 3
                                                      : code == ack || code == nak || code == eot;
    if (ends) framing_ = Framing::Control;
    return ends;
}

Description PolledDecoder::describe(Direction direction, ByteSpan characters) {
    Text frame;
    for (const Byte byte : characters) frame += static_cast<char>(byte & 0x7FU);
    const bool fromHost = direction == Direction::FromHost;
    const auto firstAddress = frame.find_first_not_of({soh, eot});
    const bool addressing = fromHost && firstAddress != Text::npos &&
                            frame.size() - firstAddress == 3 && (firstAddress > 0 || opened_);
    if (fromHost) {
        sent_ = Sent::Other;
        opened_ = frame.ends_with(soh) || frame.ends_with(eot);
    }

    Description description;
    if (fromHost && frame == Text{stx, eot}) {
        description.words = "STX EOT";
    } else if (frame.starts_with(stx)) {
        description = describeBlock(direction, frame);
    } else if (addressing) {
        description = describeAddressing(TextView(frame).substr(firstAddress));
    } else if (frame.size() == 1 && !nameIn(controlNames, frame[0]).empty()) {
        description = fromHost ? Description{std::string(nameIn(controlNames, frame[0]))}
                               : describeResponse(frame[0]);
    } else {
        description = {"out of sequence: " + readable(frame, symbols()), Description::Kind::Error};
    }
    const auto odd = [](Byte byte) { return withEvenParity(byte) != byte; };
    if (checksParity_ && std::ranges::any_of(characters, odd)) {
        description = {description.words + ", parity error", Description::Kind::Error};
    }
    return description;
}

Description PolledDecoder::describeAddressing(TextView frame) {
    address_ = {frame[0], frame[1]};
    std::string where = isIbm(address_)
                            ? "control " + std::to_string(*controlNumber(address_.control))
                            : "controller " + hex(address_.control);
    if (address_.device != generalAddress) where += ", " + deviceName(address_);
    const auto command = toCommand(frame[2]);
    if (!command) {
        return {"invalid command " + hex(frame[2]) + ", " + where, Description::Kind::Error};
    }
    command_ = *command;
    sent_ = Sent::Addressing;
    return {commandName(command_, address_) + ", " + where,
            command_ == Command::Poll ? Description::Kind::Idle : Description::Kind::Normal};
}

Description PolledDecoder::describeBlock(Direction direction, TextView frame) {
    const std::size_t end = frame.find(etx);
    TextView text = frame.substr(1, end == Text::npos ? end : end - 1);
    const bool whole = end != Text::npos && end + 2 == frame.size();
    const char lrc = lrcOf(text);

    std::string heading = "text";
    if (direction == Direction::FromHost) {
        sent_ = Sent::Block;
        if (command_ == Command::WriteLineAddress && !text.empty()) {
            heading += " for " + lineName(text.front());
            text.remove_prefix(1);
        }
    } else if (!text.empty()) {
        address_.device = text.front();
        heading += " from " + deviceName(address_);
        text.remove_prefix(1);
    }
    const std::string words = heading == "text from printer"
                                  ? "printer available"
                                  : heading + " \"" + readable(text, symbols()) + "\"";
    if (!whole) return {words + ", cut short", Description::Kind::Error};
    if (frame.back() != lrc) {
        return {words + ", LRC error: " + hex(frame.back()) + " for " + hex(lrc),
                Description::Kind::Error};
    }
    return {words, text.ends_with(can) ? Description::Kind::Error : Description::Kind::Normal};
}

Description PolledDecoder::describeResponse(char code) const {
    const bool printer = deviceName(address_) == "printer";
    if (sent_ == Sent::Block && code == nak) {
        return {"NAK, parity or LRC error", Description::Kind::Error};
    }
    if (sent_ == Sent::Block && code == eot) {
        return {printer ? "EOT, printer buffer overrun" : "EOT, memory overflow",
                Description::Kind::Error};
    }
    if (sent_ == Sent::Addressing && printer) {
        if (code == nak) return {"NAK, printer not ready", Description::Kind::Error};
        if (code == eot) return {"EOT, printer busy"};
    }
    if (sent_ == Sent::Addressing && command_ == Command::Poll && code == eot) {
        return {"EOT, no message", Description::Kind::Idle};
    }
    return {std::string(nameIn(controlNames, code))};
}

}  // namespace

const Protocol& protocol() {
    static const Protocol polled{
        .name = "polled",
        .decoder = [](const Settings& settings) -> std::unique_ptr<Decoder> {
            return std::make_unique<PolledDecoder>(settings);
        },
        .maxDrops = maxDrops};
    return polled;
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
