#include "core/hosts/polling/roll_call.h"

#include <algorithm>

#include "core/hosts/polling/data_adapter.h"

namespace multidrop::polling {
namespace {

// The pause after an empty round, which a call takes the place of.
constexpr Duration leastTimeout = 50ms;
// Enough for a 2845 at 1200 bps.
constexpr Duration patientTimeout = 400ms;

}  // namespace

RollCall::RollCall(const Settings& settings)
    : drops_(*dropsNamed(settings.text("drops"))), listed_(drops_.size()) {
    if (!settings.on("roll-call")) return;
    for (int number = 1; number <= polled::mostDrops; ++number) {
        for (const Drop drop : {Drop{Drop::Kind::Ibm2265, polled::displayAddress(number)},
                                Drop{Drop::Kind::Sd1110, polled::sd1110Address(number)}}) {
            const bool known =
                std::ranges::find(drops_, drop.address, &Drop::address) != drops_.end();
            if (!known) drops_.push_back(drop);
        }
    }
}

std::optional<RollCall::Call> RollCall::next(const Answering& answering) {
    const std::size_t call = calls_++;
    if (call < listed_) {
        if (!answering(drops_[call])) return Call{drops_[call], DataAdapter::lineTimeout};
    } else if (const std::size_t turn = (call - listed_) % 8; turn < 2) {
        // A new drop is most likely to have the lowest free address of its kind.
        const auto kind = turn == 0 ? Drop::Kind::Ibm2265 : Drop::Kind::Sd1110;
        const bool patient = call - listed_ < 2 && !responseTime_;
        if (const auto drop = lowestSilent(kind, answering)) {
            return Call{*drop, patient ? patientTimeout : timeout()};
        }
    }
    for (std::size_t tried = 0; tried < drops_.size(); ++tried) {
        const Drop& drop = drops_[swept_++ % drops_.size()];
        if (!answering(drop)) return Call{drop, timeout()};
    }
    return std::nullopt;
}

std::optional<Drop> RollCall::lowestSilent(Drop::Kind kind, const Answering& answering) const {
    const auto found = std::ranges::find_if(
        drops_, [&](const Drop& drop) { return drop.kind == kind && !answering(drop); });
    return found == drops_.end() ? std::nullopt : std::optional(*found);
}

// With no response to go by, every other sweep is patient; with one, a call now and then, in
// case a drop is slower than the rest.
Duration RollCall::timeout() const {
    if (!responseTime_) return swept_ / drops_.size() % 2 == 0 ? 2 * leastTimeout : patientTimeout;
    const Duration least = calls_ % 37 == 0 ? patientTimeout : leastTimeout;
    return std::clamp(2 * *responseTime_, least, DataAdapter::lineTimeout);
}

void RollCall::noteResponseTime(Duration time) {
    const Duration before = responseTime_.value_or(time);
    responseTime_ = std::max(time, before - before / 16);
}

void RollCall::noteLate() {
    noteResponseTime(timeout());
}

}  // namespace multidrop::polling
