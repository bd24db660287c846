#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <utility>

#include "core/device/duration.h"

namespace multidrop {

class Timer;

// Runs callbacks in the order of their times, and in the order given where the times are equal.
// A delay of zero means "as soon as the present call has returned".
class Clock {
public:
    virtual ~Clock() = default;

    // Time since the clock was made.
    virtual Duration now() const = 0;
    std::optional<Duration> nextDue() const;

protected:
    // Runs the earliest callback. There must be one.
    void runNext();
    virtual void scheduleChanged() {}
    // The clock in whose queue this one's timers stand.
    virtual Clock& runner() { return *this; }
    // Moves this clock's timers between two queues. Each keeps the time that it has left.
    void moveTimers(Clock& from, Duration fromNow, Clock& to, Duration toNow) const;

private:
    friend class Timer;
    using Ticket = std::pair<Duration, std::uint64_t>;
    struct Pending {
        Timer* timer = nullptr;
        std::function<void()> callback;
    };

    std::map<Ticket, Pending> pending_;
    std::uint64_t issued_ = 0;
};

// A timer holds at most one pending callback. Destroying the timer or starting it again cancels
// the callback, which may itself do either.
class Timer {
public:
    explicit Timer(Clock& clock) : clock_(clock) {}
    Timer(const Timer&) = delete;
    Timer& operator=(const Timer&) = delete;
    ~Timer() { stop(); }

    void start(Duration delay, std::function<void()> callback);
    void stop();
    bool running() const { return ticket_.has_value(); }

private:
    friend class Clock;

    Clock& clock_;
    std::optional<Clock::Ticket> ticket_;
};

// A clock that stands still until it is moved.
class ManualClock final : public Clock {
public:
    Duration now() const override { return now_; }
    // Runs every callback that falls due on the way. `advance(0us)` runs those due now.
    void advance(Duration time);

private:
    Duration now_{};
};

// A clock that goes with another, except while it is held. Then its time stands still and its
// timers wait. They stand in the other's queue otherwise, so the two keep one order.
class HoldableClock final : public Clock {
public:
    explicit HoldableClock(Clock& base) : base_(base) {}

    Duration now() const override { return heldAt_ ? *heldAt_ : base_.now() - behind_; }
    void setHeld(bool held);

private:
    Clock& runner() override { return heldAt_ ? *this : base_; }

    Clock& base_;
    Duration behind_{};
    std::optional<Duration> heldAt_;
};

}  // namespace multidrop
