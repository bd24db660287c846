#pragma once

#include <functional>

#include "core/hosts/polling/drop.h"

namespace multidrop::polling {

// Chooses which silent address to poll next, and for how long. A 2701's two seconds for each of
// 32 addresses would stall the line, so it waits little longer than the known drops take.
class RollCall {
public:
    struct Probe {
        Drop drop;
        Duration timeout;
    };
    using Answering = std::function<bool(const Drop& drop)>;

    explicit RollCall(const LinePlan& plan);

    // Returns the next poll to make, or nothing if every address is answering.
    std::optional<Probe> next(const Answering& answering);
    // True until each drop that the settings list has been polled once.
    bool starting() const { return calls_ < listed_; }
    void noteResponseTime(Duration time);
    // Notes that a response came after its poll had been given up.
    void noteLate();

private:
    std::optional<Drop> lowestSilent(Drop::Kind kind, const Answering& answering) const;
    Duration usualTimeout() const;
    Duration timeoutFor(const Drop& drop) const;

    std::vector<Drop> drops_;  // those that the settings list come first
    std::size_t listed_;
    bool slowLine_;
    std::size_t calls_ = 0;
    std::size_t swept_ = 0;
    std::optional<Duration> responseTime_;
};

}  // namespace multidrop::polling
