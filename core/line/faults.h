#pragma once

#include <cstdint>
#include <optional>

#include "core/codes/bytes.h"
#include "core/device/settings.h"

namespace multidrop {

enum class Fault { Drop, Corrupt, Delay };

// Decides, from a seed, which characters going one way are dropped, corrupted or delayed.
class Faults {
public:
    enum class Way { Sent, Received };
    // Whether a fault for the next character waits for one that means something: not SYN or PAD.
    enum class Fill { Struck, Spared };

    explicit Faults(Way way) : way_(way) {}

    // Reads the fault-* settings, and starts the sequence again.
    void configure(const Settings& settings);
    void strikeNext(Fault fault, Fill fill = Fill::Struck);

    bool active() const { return next_ || drop_ + corrupt_ + delay_ > 0; }
    std::optional<Fault> draw(bool isFill);
    // The character with one of its low seven bits flipped; every code here uses those bits.
    Byte corrupted(Byte character);
    Duration delayTime() const { return delayTime_; }

private:
    unsigned random(unsigned bound);

    Way way_;
    unsigned drop_ = 0;
    unsigned corrupt_ = 0;
    unsigned delay_ = 0;
    Duration delayTime_ = 500ms;
    std::uint64_t state_ = 0;
    std::optional<Fault> next_;
    Fill fill_ = Fill::Struck;
};

}  // namespace multidrop
