#include "core/line/faults.h"

#include <utility>

namespace multidrop {

void Faults::configure(const Settings& settings) {
    const bool spared = settings.is("fault-direction", way_ == Way::Sent ? "received" : "sent");
    const auto rate = [&](std::string_view name) { return spared ? 0 : settings.integer(name); };
    drop_ = rate("fault-drop");
    corrupt_ = rate("fault-corrupt");
    delay_ = rate("fault-delay");
    delayTime_ = std::chrono::milliseconds(settings.integer("fault-delay-ms"));
    state_ = 2ULL * settings.integer("fault-seed") + (way_ == Way::Sent ? 0 : 1);
}

// SplitMix64, so that a seed means the same with every standard library.
unsigned Faults::random(unsigned bound) {
    std::uint64_t z = state_ += 0x9E3779B97F4A7C15ULL;
    z = (z ^ (z >> 30U)) * 0xBF58476D1CE4E5B9ULL;
    z = (z ^ (z >> 27U)) * 0x94D049BB133111EBULL;
    return static_cast<unsigned>((z ^ (z >> 31U)) % bound);
}

void Faults::strikeNext(Fault fault, Fill fill) {
    next_ = fault;
    fill_ = fill;
}

std::optional<Fault> Faults::draw(bool isFill) {
    if (next_ && (!isFill || fill_ == Fill::Struck)) return std::exchange(next_, std::nullopt);
    if (random(1000) < drop_) return Fault::Drop;
    if (random(1000) < corrupt_) return Fault::Corrupt;
    if (random(1000) < delay_) return Fault::Delay;
    return std::nullopt;
}

Byte Faults::corrupted(Byte character) {
    return static_cast<Byte>(character ^ (1U << random(7)));
}

}  // namespace multidrop
