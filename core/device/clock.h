#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <utility>

#include "core/device/duration.h"

namespace multidrop {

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

private:
    friend class Timer;
    using Ticket = std::pair<Duration, std::uint64_t>;

    std::map<Ticket, std::function<void()>> pending_;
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

}  // namespace multidrop
