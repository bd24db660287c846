#include "core/protocol/channel/frame.h"

#include "core/device/transmitter.h"
#include "core/protocol/channel/commands.h"

namespace multidrop::channel {
namespace {

constexpr Byte chainFlag = 0x40;
constexpr Byte moreFlag = 0x20;

bool sentBy(Direction direction, Frame::Type type) {
    if (direction == Direction::FromHost)
        return type == Frame::Type::Command || type == Frame::Type::Control;
    return type == Frame::Type::Ending || type == Frame::Type::Attention;
}

}  // namespace

Bytes Frame::encoded() const {
    Bytes bytes{static_cast<Byte>(type), unit, code,
                static_cast<Byte>((chained ? chainFlag : 0) | (more ? moreFlag : 0))};
    append(bytes, static_cast<Halfword>(reads() ? wanted : data.size()));
    bytes.insert(bytes.end(), data.begin(), data.end());
    return bytes;
}

FrameReader::Result FrameReader::take(Byte byte) {
    if (taken_ >= headerSize) {
        frame_.data.push_back(byte);
    } else if (takeHeader(byte) == Result::Broken) {
        return Result::Broken;
    }
    if (++taken_ < headerSize || (!frame_.reads() && frame_.data.size() < count_)) {
        return Result::More;
    }
    frame_.wanted = frame_.reads() ? count_ : 0;
    reset();
    return Result::Whole;
}

FrameReader::Result FrameReader::takeHeader(Byte byte) {
    switch (taken_) {
    case 0:
        frame_ = {.type = Frame::Type{byte}};
        if (sentBy(direction_, frame_.type)) break;
        return broken("type " + toHex(byte) + " is not " +
                      (direction_ == Direction::FromHost ? "a command (01)"
                                                         : "an ending (02) or attention (03)"));
    case 1:
        frame_.unit = byte;
        if (byte < maxDisplays) break;
        return broken("unit " + toHex(byte) + " is not a display (00 to 03)");
    case 2: frame_.code = byte; break;
    case 3:
        frame_.chained = (byte & chainFlag) != 0;
        frame_.more = (byte & moreFlag) != 0;
        break;
    case 4: count_ = halfword(byte, 0); break;
    default: count_ += byte;
    }
    return Result::More;
}

FrameReader::Result FrameReader::broken(std::string fault) {
    fault_ = "broken frame: " + std::move(fault);
    reset();
    return Result::Broken;
}

bool onCable(const Transmitter& line) {
    return line.traits().realPort;
}

void setLineFormat(Transmitter& line) {
    line.setFormat({.baud = onCable(line) ? 115200.0 : 0.0});
}

}  // namespace multidrop::channel
