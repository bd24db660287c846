#include "core/protocol/bsc/framing_watch.h"

namespace multidrop::bsc {
namespace {

constexpr int charactersWatched = 16;

}  // namespace

std::optional<Advice> FramingWatch::watch(ByteSpan characters) {
    for (const Byte character : characters) {
        if (seen_ == charactersWatched) break;
        ++seen_;
        recent_ = recent_ << 8U | character;
        if (!isMisframed()) continue;
        seen_ = charactersWatched;
        if (format_.raw())
            return Advice{"the far end sends no SYN or PAD characters", {{"framing", "hercules"}}};
        return Advice{"the far end sends SYN and PAD characters", {{"framing", "raw"}}};
    }
    return std::nullopt;
}

// A raw frame is proof of the framing. A raw line's frames pass for Hercules' too.
void FramingWatch::noteFrame() {
    if (format_.raw()) seen_ = charactersWatched;
}

// A call starts with a bid, or with the reply to one.
bool FramingWatch::isMisframed() const {
    const Controls& c = format_.controls();
    const auto back = [this](unsigned places) { return static_cast<Byte>(recent_ >> 8 * places); };
    if (format_.raw()) {
        return (seen_ == 1 && back(0) == c.enq) ||
               (seen_ == 2 && back(1) == c.dle && back(0) == c.ack0);
    }
    const bool bid = back(2) == c.syn && (back(1) & 0x7FU) == c.enq;
    const bool reply = back(3) == c.syn && back(2) == c.dle && (back(1) & 0x7FU) == c.ack0;
    return back(0) == pad && (bid || reply);
}

}  // namespace multidrop::bsc
