#include "core/protocol/polled/decoder.h"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "core/device/settings.h"
#include "core/protocol/polled/explainer.h"
#include "core/protocol/polled/names.h"

namespace multidrop::polled {
namespace {

constexpr auto polledFaults = std::to_array<ProtocolFault>({
    {"block", Role::Text, 0x01, "Its LRC fails, the receiver answers NAK, and it is sent again."},
    {"block", Role::Block, 0,
     "The host times out and starts again. An SD 1110's message must be keyed again."},
    {"reply", Role::Reply, 0,
     "The host never learns that its block arrived, so it times out and writes again.",
     Direction::FromTerminal},
    {"poll", Role::Request, 0, "No terminal answers, so the host times out and polls again.",
     Direction::FromHost},
});

class PolledDecoder final : public Decoder {
public:
    explicit PolledDecoder(const Settings& settings)
        : checksParity_(settings.is("parity-bit", "check")) {}

    bool take(Direction direction, Byte character) override;
    Description describe(Direction direction, ByteSpan characters) override;
    Role roleOf(Direction direction, Byte character) const override;

private:
    enum class Framing { Control, Addressing, InText, Lrc };
    using Follows = FrameExplainer::Follows;
    using Form = FrameExplainer::Form;

    bool takeControl(Direction direction, char code);
    Description describeAddressing(TextView frame);
    Description describeBlock(Direction direction, TextView frame);
    Description describeResponse(char code, Follows follows) const;
    void followRecovery(Direction direction, TextView frame, Follows follows,
                        Description& description);
    Follows followed(Direction direction) const {
        return direction == lastSender_ ? Follows::Other : last_;
    }

    bool checksParity_;
    Direction direction_ = Direction::FromHost;
    Framing framing_ = Framing::Control;
    int addressBytes_ = 0;
    bool selected_ = false;
    bool opened_ = false;   // the channel's last frame ended in SOH or EOT
    bool textDue_ = false;  // the terminal is waiting for the channel's text
    int textTaken_ = 0;     // counted no further than 1
    // The last frame, which gives a response its meaning.
    Follows last_ = Follows::Other;
    Direction lastSender_ = Direction::FromHost;
    std::optional<Direction> refused_;  // the sender of a block that drew NAK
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
    textTaken_ = 1;
    return false;
}

bool PolledDecoder::takeControl(Direction direction, char code) {
    if (direction == Direction::FromTerminal) selected_ = code != eot;
    if (code == stx) {
        framing_ = Framing::InText;
        textTaken_ = 0;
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
    if (fromHost) opened_ = frame.ends_with(soh) || frame.ends_with(eot);
    const Follows follows = followed(direction);
    // A host may send several polls before the first is answered, and then each EOT answers one.
    if (fromHost || follows != Follows::Addressing || frame != Text{eot}) {
        last_ = Follows::Other;
        lastSender_ = direction;
    }

    Description description;
    Form form = Form::Stray;
    if (fromHost && frame == Text{stx, eot}) {
        form = Form::StxEot;
        description.words = "STX EOT";
    } else if (frame.starts_with(stx)) {
        form = Form::Block;
        description = describeBlock(direction, frame);
    } else if (addressing) {
        form = Form::Addressing;
        description = describeAddressing(TextView(frame).substr(firstAddress));
    } else if (frame.size() == 1 && !controlName(frame[0]).empty()) {
        form = Form::Control;
        description = fromHost ? Description{std::string(controlName(frame[0]))}
                               : describeResponse(frame[0], follows);
    } else {
        description = {"out of sequence: " + readable(frame, symbolsOf(address_)),
                       Description::Kind::Error};
    }
    const auto odd = [](Byte byte) { return withEvenParity(byte) != byte; };
    if (checksParity_ && std::ranges::any_of(characters, odd)) {
        description = {description.words + ", parity error", Description::Kind::Error};
    }
    followRecovery(direction, frame, follows, description);
    description.explainer =
        FrameExplainer{direction, form, follows, address_, command_, checksParity_};
    return description;
}

void PolledDecoder::followRecovery(Direction direction, TextView frame, Follows follows,
                                   Description& description) {
    const bool refusal = follows == Follows::Block && frame == Text{nak};
    textDue_ = refusal || (follows == Follows::Addressing && frame == Text{ack});
    const bool retry = last_ == Follows::Block && refused_ == direction;
    if (retry) refused_.reset();
    if (refusal) refused_ = opposite(direction);
    if (description.kind == Description::Kind::Error || !(refusal || retry)) return;
    description.kind = Description::Kind::Recovery;
    description.words = retry ? "retry: " + description.words : "NAK, send it again";
}

Role PolledDecoder::roleOf(Direction direction, Byte character) const {
    const auto code = static_cast<char>(character & 0x7FU);
    const bool fromHost = direction == Direction::FromHost;
    const Framing framing = direction == direction_ ? framing_ : Framing::Control;
    if (framing == Framing::InText) {
        const bool address =
            textTaken_ == 0 && (!fromHost || command_ == Command::WriteLineAddress);
        return code >= ' ' && !address ? Role::Text : Role::Other;
    }
    if (framing == Framing::Lrc || (framing == Framing::Addressing && addressBytes_ > 0))
        return Role::Other;
    if (!fromHost && followed(direction) == Follows::Block) return Role::Reply;
    if (code == stx && (!fromHost || textDue_)) return Role::Block;
    return fromHost && code == eot && !selected_ ? Role::Request : Role::Other;
}

Description PolledDecoder::describeAddressing(TextView frame) {
    address_ = {frame[0], frame[1]};
    std::string where = controlUnitName(address_);
    if (address_.device != generalAddress) where += ", " + deviceName(address_);
    const auto command = toCommand(frame[2]);
    if (!command) {
        return {"invalid command " + toHex(static_cast<Byte>(frame[2])) + ", " + where,
                Description::Kind::Error};
    }
    command_ = *command;
    last_ = Follows::Addressing;
    return {commandName(command_, address_) + ", " + where,
            command_ == Command::Poll ? Description::Kind::Idle : Description::Kind::Normal};
}

Description PolledDecoder::describeBlock(Direction direction, TextView frame) {
    const std::size_t end = frame.find(etx);
    TextView text = frame.substr(1, end == Text::npos ? end : end - 1);
    const bool whole = end != Text::npos && end + 2 == frame.size();
    const char lrc = lrcOf(text);

    std::string heading = "text";
    last_ = Follows::Block;
    if (direction == Direction::FromHost) {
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
                                  : heading + " \"" + readable(text, symbolsOf(address_)) + "\"";
    if (!whole) return {words + ", cut short", Description::Kind::Error};
    if (frame.back() != lrc) {
        return {words + ", LRC error: " + toHex(static_cast<Byte>(frame.back())) + " for " +
                    toHex(static_cast<Byte>(lrc)),
                Description::Kind::Error};
    }
    return {words, text.ends_with(can) ? Description::Kind::Error : Description::Kind::Normal};
}

Description PolledDecoder::describeResponse(char code, Follows follows) const {
    const bool printer = isPrinter(address_);
    if (follows == Follows::Block && code == nak) {
        return {"NAK, parity or LRC error", Description::Kind::Error};
    }
    if (follows == Follows::Block && code == eot) {
        return {printer ? "EOT, printer buffer overrun" : "EOT, memory overflow",
                Description::Kind::Error};
    }
    if (follows == Follows::Addressing && printer) {
        if (code == nak) return {"NAK, printer not ready", Description::Kind::Error};
        if (code == eot) return {"EOT, printer busy"};
    }
    if (follows == Follows::Addressing && command_ == Command::Poll && code == eot) {
        return {"EOT, no message", Description::Kind::Idle};
    }
    return {std::string(controlName(code))};
}

}  // namespace

const Protocol& protocol() {
    static const Protocol polled{
        .name = "polled",
        .decoder = [](const Settings& settings) -> std::unique_ptr<Decoder> {
            return std::make_unique<PolledDecoder>(settings);
        },
        .maxDrops = maxDrops,
        .faults = polledFaults};
    return polled;
}

}  // namespace multidrop::polled
