#include "core/protocol/channel/protocol.h"

#include <deque>

#include "core/codes/text.h"
#include "core/protocol/channel/commands.h"
#include "core/protocol/channel/frame.h"

namespace multidrop::channel {
namespace {

std::string statusWords(Byte code) {
    constexpr auto names = std::to_array<std::string_view>(
        {"attention", "status modifier", "control unit end", "busy", "channel end", "device end",
         "unit check", "unit exception"});
    std::vector<std::string> words;
    for (std::size_t bit = 0; bit < names.size(); ++bit) {
        if ((code << bit & 0x80U) != 0) words.emplace_back(names[bit]);
    }
    return words.empty() ? "no status" : join(words);
}

std::string senseWords(const Sense& sense) {
    std::vector<std::string> words;
    if (sense.commandReject) words.emplace_back("command reject");
    if (sense.interventionRequired) words.emplace_back("intervention required");
    if (sense.bufferRunning) words.emplace_back("buffer running");
    if (sense.lightPenDetect) words.emplace_back("light pen detect");
    if (sense.endOrderSequence) words.emplace_back("end order sequence");
    if (sense.characterMode) words.emplace_back("character mode");
    words.push_back("address " + hex(sense.address));
    return join(words);
}

std::string keyWords(const ManualInput& input) {
    switch (input.key) {
    case ManualInput::Key::End: return "END key";
    case ManualInput::Key::Cancel: return "CANCEL key";
    case ManualInput::Key::Function:
        return "function key " + std::to_string(input.number) + ", overlay " +
               std::to_string(input.overlay);
    default: return "no key";
    }
}

std::string readWords(Command command, ByteSpan data) {
    if (command == Command::Sense && data.size() == 4) return senseWords(Sense::decoded(data));
    if (command == Command::ReadManualInput && data.size() == 3) {
        return keyWords(ManualInput::decoded(data));
    }
    if (command == Command::ReadPosition && data.size() == 4) {
        const Deflection beam = absoluteData(halfwordAt(data, 0), halfwordAt(data, 2));
        return "X " + std::to_string(beam.x) + ", Y " + std::to_string(beam.y);
    }
    return counted(data.size(), "byte");
}

std::string operandWords(const Frame& frame) {
    const Command command{frame.code};
    if (frame.reads()) return ", up to " + counted(frame.wanted, "byte");
    if (frame.data.size() == 2 &&
        (command == Command::SetAddressAndStop || command == Command::SetAddressAndStart)) {
        return " at " + hex(wrapped(halfwordAt(frame.data, 0)));
    }
    if (frame.data.size() == 4 && command == Command::SetIndicators) return " " + toHex(frame.data);
    return frame.data.empty() ? "" : ", " + counted(frame.data.size(), "byte");
}

Description controlWords(Control control) {
    switch (control) {
    case Control::Extend: return {"use the extended framing"};
    case Control::EndChain: return {"the channel has ended the chain"};
    case Control::Reset: return {"system reset"};
    }
    return {"invalid control " + toHex(static_cast<Byte>(control)), Description::Kind::Error};
}

class ChannelDecoder final : public Decoder {
public:
    bool take(Direction direction, Byte character) override {
        Side& side = sideOf(direction);
        side.result = side.reader.take(character);
        return side.result != FrameReader::Result::More;
    }

    Description describe(Direction direction, ByteSpan characters) override {
        const Side& side = sideOf(direction);
        if (side.result == FrameReader::Result::More) {
            return {counted(characters.size(), "byte") + " of a frame"};
        }
        if (side.result == FrameReader::Result::Broken) {
            awaited_.clear();
            return {side.reader.fault(), Description::Kind::Error};
        }
        const Frame& frame = side.reader.frame();
        Description description = direction == Direction::FromHost ? command(frame) : reply(frame);
        description.words.insert(0, "display " + std::to_string(frame.unit) + ": ");
        return description;
    }

private:
    struct Side {
        FrameReader reader;
        FrameReader::Result result = FrameReader::Result::More;
    };

    Side& sideOf(Direction direction) {
        return direction == Direction::FromHost ? host_ : control_;
    }

    Description command(const Frame& frame) {
        constexpr std::size_t maxAwaited = 1U << 16U;
        const bool control = frame.type == Frame::Type::Control;
        if (awaited_.size() < maxAwaited)
            awaited_.push_back(control ? Command::NoOperation : Command{frame.code});
        if (control) return controlWords(Control{frame.code});
        const CommandRule* rule = commandRule(frame.code);
        if (rule == nullptr)
            return {"invalid command " + toHex(frame.code), Description::Kind::Error};
        return {std::string(rule->name) + operandWords(frame) + (frame.chained ? ", chained" : "")};
    }

    Description reply(const Frame& frame) {
        Description description{statusWords(frame.code)};
        if (frame.type == Frame::Type::Attention) {
            if (!frame.data.empty())
                description.words += "; " + readWords(Command::Sense, frame.data);
            return description;
        }
        if ((frame.code & status::unitCheck) != 0) description.kind = Description::Kind::Error;
        const Command answered = awaited_.empty() ? Command::NoOperation : awaited_.front();
        if (!awaited_.empty()) awaited_.pop_front();
        if (!frame.data.empty()) description.words += "; " + readWords(answered, frame.data);
        if (frame.more) description.words += ", and it has more";
        return description;
    }

    Side host_{FrameReader(Direction::FromHost)};
    Side control_{FrameReader(Direction::FromTerminal)};
    std::deque<Command> awaited_;  // the commands that have not ended, oldest first
};

}  // namespace

const Protocol& protocol() {
    static const Protocol channel{"channel", [](const Settings&) -> std::unique_ptr<Decoder> {
                                      return std::make_unique<ChannelDecoder>();
                                  }};
    return channel;
}

}  // namespace multidrop::channel
