#pragma once

#include <optional>
#include <string>

#include "core/line/tap.h"

namespace multidrop {

// What a script calls a fault: "spoil-block".
std::string faultName(const ProtocolFault& fault);

// Holds one of the protocol's faults until the frame that it is meant for comes, and then strikes.
class AimedFault {
public:
    explicit AimedFault(Tap& tap) : tap_(tap) {}

    // `fault` takes the place of any that is waiting. With no sender, either end's frame will do.
    void aim(const ProtocolFault& fault, std::optional<Direction> sender);
    void cancel() { waiting_ = nullptr; }
    const ProtocolFault* waiting() const { return waiting_; }

    // While this is true, characters must go through pass() and not straight to the tap.
    bool active() const { return waiting_ != nullptr || tap_.losing(); }
    // Shows the characters to the tap, and returns what is left of them for the receiver.
    Bytes pass(Direction direction, ByteSpan characters);

private:
    bool hits(Direction direction, Byte character) const;

    Tap& tap_;
    const ProtocolFault* waiting_ = nullptr;
    std::optional<Direction> sender_;
};

}  // namespace multidrop
