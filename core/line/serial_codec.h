#pragma once

#include "core/line/wire.h"

namespace multidrop {

// Between a serial port's bytes and a line's characters. Seven bits with parity are made and
// checked here, over a port set to eight with none: every adapter and pty takes that.
class SerialCodec {
public:
    // Returns the format that the port itself should have.
    LineFormat setFormat(const LineFormat& format);
    // The port marks errors and breaks with FF 00, and doubles FF.
    void setMarked(bool marked) { marked_ = marked; }

    Bytes encode(ByteSpan characters) const;
    void decode(ByteSpan bytes, WireUser& user);

private:
    enum class State { Data, AfterFf, AfterMark };

    Byte withParity(Byte character) const;

    LineFormat::Parity parity_ = LineFormat::Parity::None;
    bool marked_ = false;
    State state_ = State::Data;
};

}  // namespace multidrop
