#pragma once

#include <string>

#include "core/codes/bytes.h"
#include "core/device/decoder.h"

namespace multidrop {
class Transmitter;
}

// The channel on a line: a header, TYPE UNIT CODE FLAGS COUNT-HIGH COUNT-LOW, and then data.
namespace multidrop::channel {

inline constexpr std::size_t headerSize = 6;

// The codes of a control frame. A host that sends no Extend never meets the additions.
enum class Control : Byte { Extend = 1, EndChain = 2, Reset = 3 };

struct Frame {
    enum class Type : Byte { Command = 1, Ending = 2, Attention = 3, Control = 4 };

    Type type = Type::Command;
    Byte unit = 0;
    Byte code = 0;  // a command, a control, or the unit status
    bool chained = false;
    std::size_t wanted = 0;  // the count of a read or sense command
    Bytes data;
    bool more = false;  // in an ending: the 2840 had more to give than was wanted

    // Read and sense commands have even codes.
    bool reads() const { return type == Type::Command && code % 2 == 0; }
    Bytes encoded() const;
};

// Gathers the frames that one side sends.
class FrameReader {
public:
    enum class Result { More, Whole, Broken };

    explicit FrameReader(Direction direction) : direction_(direction) {}

    // After Whole or Broken, the next byte begins a frame.
    Result take(Byte byte);
    const Frame& frame() const { return frame_; }
    const std::string& fault() const { return fault_; }

    bool withinFrame() const { return taken_ > 0; }
    std::size_t taken() const { return taken_; }
    void reset() { taken_ = 0; }

private:
    Result takeHeader(Byte byte);
    Result broken(std::string fault);

    Direction direction_;
    Frame frame_;
    std::size_t taken_ = 0;
    std::size_t count_ = 0;
    std::string fault_;
};

// Whether the line is a serial cable, which cannot tell if the far end is there.
bool onCable(const Transmitter& line);
// A channel has no rated speed, but a serial port needs one.
void setLineFormat(Transmitter& line);

}  // namespace multidrop::channel
