#include "core/line/serial_codec.h"

#include <utility>

namespace multidrop {

LineFormat SerialCodec::setFormat(const LineFormat& format) {
    LineFormat port = format;
    parity_ = format.dataBits == 7 ? format.parity : LineFormat::Parity::None;
    if (parity_ != LineFormat::Parity::None) {
        port.dataBits = 8;
        port.parity = LineFormat::Parity::None;
    }
    return port;
}

Byte SerialCodec::withParity(Byte character) const {
    if (parity_ == LineFormat::Parity::None) return character;
    return parity_ == LineFormat::Parity::Even ? withEvenParity(character)
                                               : withOddParity(character);
}

Bytes SerialCodec::encode(ByteSpan characters) const {
    Bytes bytes(characters.begin(), characters.end());
    for (Byte& byte : bytes) byte = withParity(byte);
    return bytes;
}

void SerialCodec::decode(ByteSpan bytes, WireUser& user) {
    Bytes data;
    const auto tell = [&](LineEvent event) {
        if (!data.empty()) user.wireData(std::exchange(data, {}));
        user.wireEvent(event);
    };
    for (const Byte byte : bytes) {
        const State state = std::exchange(state_, State::Data);
        if (state == State::Data && marked_ && byte == 0xFF) {
            state_ = State::AfterFf;
        } else if (state == State::AfterFf && byte == 0) {
            state_ = State::AfterMark;
        } else if (state == State::AfterMark && byte == 0) {
            tell(LineEvent::Break);
        } else {
            if (state == State::AfterMark || withParity(byte) != byte) tell(LineEvent::Damaged);
            data.push_back(parity_ == LineFormat::Parity::None ? byte : byte & 0x7FU);
        }
    }
    if (!data.empty()) user.wireData(data);
}

}  // namespace multidrop
