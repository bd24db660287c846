#include "core/device/clock.h"

namespace multidrop {

std::optional<Duration> Clock::nextDue() const {
    if (pending_.empty()) return std::nullopt;
    return pending_.begin()->first.first;
}

void Clock::runNext() {
    const auto entry = pending_.extract(pending_.begin());
    entry.mapped()();
}

void Timer::start(Duration delay, std::function<void()> callback) {
    stop();
    ticket_ = Clock::Ticket{clock_.now() + std::max(delay, 0us), ++clock_.issued_};
    clock_.pending_.emplace(*ticket_, [this, run = std::move(callback)] {
        ticket_.reset();
        run();
    });
    clock_.scheduleChanged();
}

void Timer::stop() {
    if (ticket_) clock_.pending_.erase(*ticket_);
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

}  // namespace multidrop
