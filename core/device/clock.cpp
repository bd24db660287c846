#include "core/device/clock.h"

#include <algorithm>

namespace multidrop {

std::optional<Duration> Clock::nextDue() const {
    if (pending_.empty()) return std::nullopt;
    return pending_.begin()->first.first;
}

void Clock::runNext() {
    const auto entry = pending_.extract(pending_.begin());
    entry.mapped().timer->ticket_.reset();
    entry.mapped().callback();
}

void Clock::moveTimers(Clock& from, Duration fromNow, Clock& to, Duration toNow) const {
    for (auto next = from.pending_.begin(); next != from.pending_.end();) {
        const auto place = next++;
        Timer& timer = *place->second.timer;
        if (&timer.clock_ != this) continue;
        auto entry = from.pending_.extract(place);
        entry.key() = {entry.key().first - fromNow + toNow, ++to.issued_};
        timer.ticket_ = entry.key();
        to.pending_.insert(std::move(entry));
    }
    to.scheduleChanged();
}

void Timer::start(Duration delay, std::function<void()> callback) {
    stop();
    Clock& runner = clock_.runner();
    ticket_ = Clock::Ticket{runner.now() + std::max(delay, 0us), ++runner.issued_};
    runner.pending_.emplace(*ticket_, Clock::Pending{this, std::move(callback)});
    runner.scheduleChanged();
}

void Timer::stop() {
    if (ticket_) clock_.runner().pending_.erase(*ticket_);
    ticket_.reset();
}

void ManualClock::advance(Duration time) {
    const Duration end = now_ + time;
    for (auto due = nextDue(); due && *due <= end; due = nextDue()) {
        now_ = *due;
        runNext();
    }
    now_ = end;
}

void HoldableClock::setHeld(bool held) {
    if (held == heldAt_.has_value()) return;
    const Duration baseNow = base_.now();
    if (held) {
        heldAt_ = baseNow - behind_;
        moveTimers(base_, baseNow, *this, *heldAt_);
    } else {
        moveTimers(*this, *heldAt_, base_, baseNow);
        behind_ = baseNow - *heldAt_;
        heldAt_.reset();
    }
}

}  // namespace multidrop
