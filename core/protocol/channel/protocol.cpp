#include "core/protocol/channel/protocol.h"

#include <array>
#include <deque>
#include <utility>

#include "core/codes/text.h"
#include "core/protocol/channel/explainer.h"
#include "core/protocol/channel/words.h"

namespace multidrop::channel {
namespace {

constexpr auto channelFaults = std::to_array<ProtocolFault>({
    // No command has this bit, and it does not change which way the data goes.
    {"command", Role::Request, 0x40,
     "The 2840 rejects it with unit check, and the built-in host sends its chain again.",
     Direction::FromHost},
    {"ending", Role::Reply, 0, "The built-in host waits 20 seconds, and then starts again.",
     Direction::FromTerminal},
});

class ChannelDecoder final : public Decoder {
public:
    bool take(Direction direction, Byte character) override {
        Side& side = sideOf(direction);
        side.result = side.reader.take(character);
        return side.result != FrameReader::Result::More;
    }

    Description describe(Direction direction, ByteSpan characters) override {
        Side& side = sideOf(direction);
        const bool continued = std::exchange(side.cut, side.result == FrameReader::Result::More);
        const Command answered = awaited_.empty() ? Command::NoOperation : awaited_.front();
        Description description = describeFrame(direction, characters.size());
        description.explainer = FrameExplainer{direction, answered, continued};
        return description;
    }

    Role roleOf(Direction direction, Byte character) const override {
        constexpr std::size_t codePlace = 2;
        if (direction == Direction::FromHost) {
            const bool isCommand = host_.reader.frame().type == Frame::Type::Command;
            return isCommand && host_.reader.taken() == codePlace ? Role::Request : Role::Other;
        }
        const bool isEnding = Frame::Type{character} == Frame::Type::Ending;
        return isEnding && !control_.reader.withinFrame() ? Role::Reply : Role::Other;
    }

    Overlap overlap() const override { return Overlap::Any; }

private:
    struct Side {
        FrameReader reader;
        FrameReader::Result result = FrameReader::Result::More;
        bool cut = false;  // the last piece left its frame unfinished
    };

    Description describeFrame(Direction direction, std::size_t length) {
        const Side& side = sideOf(direction);
        if (side.result == FrameReader::Result::More) {
            return {counted(length, "byte") + " of a frame"};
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
    static const Protocol channel{.name = "channel",
                                  .decoder = [](const Settings&) -> std::unique_ptr<Decoder> {
                                      return std::make_unique<ChannelDecoder>();
                                  },
                                  .faults = channelFaults};
    return channel;
}

}  // namespace multidrop::channel
