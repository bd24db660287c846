#pragma once

#include <map>
#include <string>

#include "core/device/clock.h"

namespace multidrop {

// Lets each message through only a few times in ten seconds, so that a faulty host cannot flood
// the user with it.
class RepeatFilter {
public:
    explicit RepeatFilter(const Clock& clock) : clock_(clock) {}

    bool passes(const std::string& message) {
        if (clock_.now() - since_ >= period || counts_.size() > maxKinds) {
            since_ = clock_.now();
            counts_.clear();
        }
        return ++counts_[message] <= maxRepeats;
    }

private:
    static constexpr Duration period = 10s;
    static constexpr std::size_t maxRepeats = 3;
    static constexpr std::size_t maxKinds = 100;

    const Clock& clock_;
    Duration since_{};
    std::map<std::string, std::size_t> counts_;
};

}  // namespace multidrop
