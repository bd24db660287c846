#include "core/hosts/polling/roll_call.h"

#include <algorithm>

#include "core/hosts/polling/data_adapter.h"

namespace multidrop::polling {
namespace {

// The pause after an empty round, which a call takes the place of.
constexpr Duration minTimeout = 50ms;
// Enough for a 2845 at 1200 bps.
constexpr Duration longTimeout = 400ms;
// A prime, so that each address has its turn.
constexpr std::size_t longTimeoutEvery = 37;
// Of so many calls, two go to the addresses that a new drop is most likely to have.
constexpr std::size_t likelyEvery = 8;

}  // namespace

RollCall::RollCall(const LinePlan& plan)
    : drops_(plan.drops), listed_(drops_.size()), slowLine_(plan.bitsPerSecond == 1200) {
    if (!plan.rollCall) return;
    for (int number = 1; number <= polled::maxDrops; ++number) {
        for (const Drop drop : {Drop{Drop::Kind::Ibm2265, polled::displayAddress(number)},
                                Drop{Drop::Kind::Sd1110, polled::sd1110Address(number)}}) {
            const bool known =
                std::ranges::find(drops_, drop.address, &Drop::address) != drops_.end();
            if (!known) drops_.push_back(drop);
        }
    }
}

std::optional<RollCall::Probe> RollCall::next(const Answering& answering) {
    const std::size_t call = calls_++;
    if (call < listed_) {
        if (!answering(drops_[call])) return Probe{drops_[call], DataAdapter::lineTimeout};
    } else if (const std::size_t turn = (call - listed_) % likelyEvery; turn < 2) {
        // A new drop most often has the lowest free address of its kind.
        const auto kind = turn == 0 ? Drop::Kind::Ibm2265 : Drop::Kind::Sd1110;
        const bool waitsLong = call - listed_ < 2 && !responseTime_;
        if (const auto drop = lowestSilent(kind, answering)) {
            return Probe{*drop, waitsLong ? longTimeout : timeoutFor(*drop)};
        }
    }
    for (std::size_t tried = 0; tried < drops_.size(); ++tried) {
        const Drop& drop = drops_[swept_++ % drops_.size()];
        if (!answering(drop)) return Probe{drop, timeoutFor(drop)};
    }
    return std::nullopt;
}

std::optional<Drop> RollCall::lowestSilent(Drop::Kind kind, const Answering& answering) const {
    const auto found = std::ranges::find_if(
        drops_, [&](const Drop& drop) { return drop.kind == kind && !answering(drop); });
    return found == drops_.end() ? std::nullopt : std::optional(*found);
}

Duration RollCall::usualTimeout() const {
    return std::clamp(2 * responseTime_.value_or(minTimeout), minTimeout, DataAdapter::lineTimeout);
}

// Only a 2845 can be so slow to turn the line round that the next call silences it. With no
// response to go by, every other sweep waits for one; after that, a call now and then.
Duration RollCall::timeoutFor(const Drop& drop) const {
    const bool inTurn =
        responseTime_ ? calls_ % longTimeoutEvery == 0 : swept_ / drops_.size() % 2 == 1;
    const bool waitsLong = drop.isIbm() && (slowLine_ || inTurn);
    return waitsLong ? std::max(usualTimeout(), longTimeout) : usualTimeout();
}

void RollCall::noteResponseTime(Duration time) {
    const Duration before = responseTime_.value_or(time);
    responseTime_ = std::max(time, before - before / 16);
}

void RollCall::noteLate() {
    noteResponseTime(usualTimeout());
}

}  // namespace multidrop::polling
