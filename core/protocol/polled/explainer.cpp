#include "core/protocol/polled/explainer.h"

#include <algorithm>
#include <array>
#include <utility>

#include "core/codes/text.h"
#include "core/device/explanation.h"
#include "core/protocol/polled/names.h"

namespace multidrop::polled {
namespace {

using Form = FrameExplainer::Form;
using Follows = FrameExplainer::Follows;
using Sense = Explanation::Sense;

// Where one of the two manuals treats each subject.
struct Sections {
    std::string_view manual, controls, addressing, commands, terminalResponses, channelResponses,
        checks;
};
constexpr Sections ibmSections{"IBM 2265 and 2845 Component Description, GA27-2731-2",
                               "USASCII Communication Control Characters",
                               "Addressing Sequence",
                               "Table 5",
                               "2845 Display Control Sequences and Responses",
                               "I/O Channel Sequences and Responses",
                               "Parity Checking"};
constexpr Sections sdSections{"SD 1110/360R Product Specification, 9500515",
                              "5.3.3",
                              "5.4",
                              "5.4",
                              "5.4.1",
                              "5.4.1",
                              "5.2.3"};

struct Meaning {
    char code;
    Sense sense;
};
// One with no section is in the manual's list of control characters.
constexpr auto controlMeanings = std::to_array<Meaning>({
    {soh, {"Start of Heading: every control listens for its address"}},
    {stx, {"Start of Text"}},
    {etx, {"End of Text: the LRC comes next"}},
    {eot, {"End of Transmission: every control returns to control mode"}},
    {ack, {"Positive acknowledgment"}},
    {nak, {"Negative acknowledgment"}},
    {can, {"Cancel: the control found an error in its own memory"}},
});
constexpr auto ibmMeanings = std::to_array<Meaning>({
    {lf, {"New Line: the cursor goes to the start of the next line", "Special Symbols"}},
    {som, {"Start of Message symbol", "Special Symbols"}},
    {eom, {"End of Message symbol", "Special Symbols"}},
    {checkSymbol, {"Check symbol: it stands for a character in error", "Special Symbols"}},
});
constexpr auto sdMeanings = std::to_array<Meaning>({
    {cf, {"Closed Format: the display is a form", "5.3.2.1"}},
    {stp, {"Start Protect: the operator cannot change what follows", "5.3.2.2"}},
    {ep, {"End Protect", "5.3.2.2"}},
    {ns, {"Nonsignificant Space: a place to be filled in", "5.3.2.3"}},
    {lf, {"Line Feed and Carriage Return", "5.3.2.4"}},
    {gns, {"Generate as many NS as the next two digits say", "5.3.2.5"}},
    {syn, {"In text, it erases the screen", "Table 5-1"}},
    {errorBlock, {"Error symbol: it stands for a character in error", "5.2.3"}},
});

std::string_view purposeOf(Command command) {
    switch (command) {
    case Command::Poll:
        return "The host asks for a message. The terminal answers with one, or with EOT.";
    case Command::Read: return "The host asks for all that the display holds.";
    case Command::Write:
        return "The host is about to write. The device answers ACK if it is ready.";
    case Command::WriteLineAddress:
        return "The host is about to write from the start of a line. The display answers ACK.";
    case Command::EraseWrite: break;
    }
    return "The host erases the screen, and is about to write on it. The display answers ACK.";
}

class Dissection {
public:
    Dissection(const FrameExplainer& frame, Explanation& explanation)
        : frame_(frame),
          ibm_(isIbm(frame.address)),
          sections_(ibm_ ? ibmSections : sdSections),
          out_(explanation) {}

    void run(ShownCharacters shown) {
        for (const auto& byte : shown) codes_ += static_cast<char>(byte.value_or(0) & 0x7FU);
        out_.manual = sections_.manual;
        for (std::size_t i = 0; i < codes_.size(); ++i) name(i);
        switch (frame_.form) {
        case Form::Addressing: addressing(); break;
        case Form::Block: block(); break;
        case Form::StxEot:
            out_.means({"The host accepts the message and ends the operation. No reply is due.",
                        sections_.channelResponses});
            break;
        case Form::Control:
            out_.means(fromHost() ? Sense{channelResponse(), sections_.channelResponses}
                                  : Sense{terminalResponse(), sections_.terminalResponses});
            break;
        case Form::Stray:
            out_.means({"This is no address, block or response, so nothing answers it.",
                        sections_.addressing});
        }
        if (frame_.checksParity)
            out_.checkParity(shown, 8, Explanation::Parity::Even, sections_.checks);
    }

private:
    bool fromHost() const { return frame_.direction == Direction::FromHost; }

    void name(std::size_t place) {
        const char code = codes_[place];
        Explanation::Character& character = out_.characters[place];
        const std::string shown = readable({&code, 1}, symbolsOf(frame_.address));
        character.isGraphic(fromUtf8(shown).front());
        if (shown.size() > 2 && shown.starts_with('<'))
            character.name = shown.substr(1, shown.size() - 2);
        if (code < ' ') character.meaning = "A code with no use on this line";
        for (const auto table : {std::span<const Meaning>(controlMeanings),
                                 ibm_ ? std::span<const Meaning>(ibmMeanings) : sdMeanings}) {
            const auto found = std::ranges::find(table, code, &Meaning::code);
            if (found == table.end()) continue;
            character.means(found->sense);
            if (character.section.empty()) character.section = sections_.controls;
        }
    }

    void field(std::size_t place, std::string label, std::string meaning,
               std::string_view section) {
        out_.characters[place] = {std::move(label), std::move(meaning), std::string(section)};
    }

    void deviceField(std::size_t place, const std::string& lead) {
        const Address address{frame_.address.control, codes_[place]};
        field(place, "device",
              lead + (address.device == generalAddress ? "any device of that control"
                                                       : deviceName(address)),
              ibm_ ? "Table 4" : sections_.addressing);
    }

    void addressing() {
        const std::size_t first = codes_.size() - 3;
        field(first, "control", "Address of " + controlUnitName(frame_.address),
              ibm_ ? "Table 3" : sections_.addressing);
        deviceField(first + 1, "Selects ");
        const auto command = toCommand(codes_.back());
        field(first + 2, "command",
              command ? "Command: " + commandName(*command, frame_.address) : "No such command",
              sections_.commands);
        out_.characters.back().wrong = !command;
        out_.means({command ? purposeOf(*command) : "The command is not valid, so nothing answers.",
                    sections_.addressing});
    }

    void block() {
        out_.means(
            fromHost()
                ? Sense{"Text for the selected device, which answers ACK, or NAK if a check fails.",
                        sections_.channelResponses}
                : Sense{"The terminal's message. The host accepts it with ACK or STX EOT, or "
                        "asks for it again with NAK.",
                        sections_.terminalResponses});
        const std::size_t end = std::min(codes_.find(etx), codes_.size());
        if (end > 1 && !fromHost()) deviceField(1, "The sender: ");
        if (end > 1 && fromHost() && frame_.command == Command::WriteLineAddress) {
            field(1, "line", "Where to write: " + lineName(codes_[1]), "Table 6");
        }
        workOutLrc(end);
    }

    void workOutLrc(std::size_t end) {
        out_.characters.front().sum = "start at 00";
        Byte lrc = 0;
        for (std::size_t i = 1; i <= end && i < codes_.size(); ++i) {
            const auto code = static_cast<Byte>(codes_[i]);
            const Byte before = std::exchange(lrc, static_cast<Byte>(lrc ^ code));
            out_.characters[i].sum = toHex(before) + " xor " + toHex(code) + " = " + toHex(lrc);
        }
        if (end + 1 >= codes_.size()) {
            out_.checks.push_back({"LRC: none came, because the block was cut short.", "",
                                   std::string(sections_.checks), true});
            return;
        }
        Explanation::Check& check =
            out_.compare("LRC", toHex(lrc), toHex(static_cast<Byte>(codes_[end + 1])));
        check.method = "It is the exclusive OR of the seven-bit codes after STX, through ETX.";
        check.section = sections_.checks;
        field(end + 1, "LRC", "Longitudinal redundancy check", sections_.checks);
        out_.characters[end + 1].sum = "expected " + toHex(lrc);
        out_.characters[end + 1].wrong = check.wrong;
    }

    std::string_view channelResponse() const {
        if (codes_[0] == ack) return "The host accepts the message. The terminal answers EOT.";
        if (codes_[0] == nak)
            return "The message failed a check, so the terminal must send it again.";
        if (codes_[0] != eot && codes_[0] != soh)
            return "The host never sends this code by itself.";
        return frame_.follows == Follows::Block
                   ? "The host refuses the message and ends the operation."
                   : "The host ends the operation.";
    }

    std::string_view terminalResponse() const {
        const char code = codes_[0];
        if (code != ack && code != nak && code != eot)
            return "No terminal sends this code by itself.";
        if (frame_.follows == Follows::Block) {
            if (code == ack) return "The text passed its checks.";
            return code == nak
                       ? "The text failed its parity or LRC check, so the host must write it again."
                       : "The text was too long for the device.";
        }
        if (frame_.follows == Follows::Other) return "The terminal has nothing more to send.";
        if (code == ack) return "The device is selected, and ready for text.";
        if (code == nak) return "The device is not ready.";
        return isPrinter(frame_.address) ? "The printer is busy." : "The terminal has no message.";
    }

    const FrameExplainer& frame_;
    bool ibm_;
    const Sections& sections_;
    Explanation& out_;
    Text codes_;
};

}  // namespace

void FrameExplainer::operator()(ShownCharacters shown, Explanation& explanation) const {
    Dissection(*this, explanation).run(shown);
}

}  // namespace multidrop::polled
