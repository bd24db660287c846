#include "core/line/aimed_fault.h"

#include <utility>

#include "core/line/trace.h"

namespace multidrop {

std::string faultName(const ProtocolFault& fault) {
    return (fault.loses() ? "lose-" : "spoil-") + std::string(fault.noun);
}

void AimedFault::aim(const ProtocolFault& fault, std::optional<Direction> sender) {
    waiting_ = &fault;
    sender_ = sender;
}

bool AimedFault::hits(Direction direction, Byte character) const {
    return waiting_ != nullptr && sender_.value_or(direction) == direction &&
           tap_.roleOf(direction, character) == waiting_->target;
}

Bytes AimedFault::pass(Direction direction, ByteSpan characters) {
    Bytes arrived;
    for (const Byte character : characters) {
        if (tap_.losing() == direction) {
            tap_.lose(direction, character);
        } else if (hits(direction, character)) {
            const ProtocolFault& fault = *std::exchange(waiting_, nullptr);
            tap_.endOtherFrame(direction);
            tap_.noteFault(direction, "the " + sideName(direction) + "'s " +
                                          std::string(fault.noun) +
                                          (fault.loses() ? " is lost" : " is spoilt"));
            if (fault.loses()) {
                tap_.lose(direction, character);
            } else {
                tap_.spoil(direction, character, fault.flipped);
                arrived.push_back(character ^ fault.flipped);
            }
        } else {
            tap_.characters(direction, ByteSpan(&character, 1));
            arrived.push_back(character);
        }
    }
    return arrived;
}

}  // namespace multidrop
