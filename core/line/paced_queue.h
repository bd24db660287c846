#pragma once

#include <deque>
#include <functional>
#include <string>

#include "core/device/clock.h"
#include "core/line/faults.h"

namespace multidrop {

enum class Motion { Running, Held, Stepping };

// One direction of a line: lets characters out at the line's speed, always through the clock,
// with events in their places between them.
class PacedQueue {
public:
    struct Outlet {
        std::function<std::chrono::nanoseconds()> characterTime;
        std::function<bool()> blocked;
        // Takes the characters as they were queued, and as the faults left them.
        std::function<void(ByteSpan queued, ByteSpan delivered)> deliver;
        std::function<void()> emptied;
        std::function<void(const std::string& fault)> faulted;
        std::function<bool(Byte next)> isFill;
        // After this many characters the queue pauses, so that other timers can run.
        std::size_t turn = 0;
    };

    PacedQueue(Clock& clock, Faults::Way way, Outlet outlet);

    void push(ByteSpan characters);
    // `event` runs in its turn, and then holds the queue up for `length`.
    void push(std::function<void()> event, Duration length = {});
    void clear();
    // Call this when the outlet may have room again.
    void resume();
    // While stepping, characters go singly and with no pause between turns, so that a frame passes
    // in one piece and the queue can be held after it.
    void setMotion(Motion motion) { motion_ = motion; }

    // An event counts as several characters, for the memory that it takes.
    std::size_t size() const { return size_; }
    bool idle() const { return size_ == 0 && !timer_.running(); }
    Faults& faults() { return faults_; }

private:
    struct Item {
        Bytes characters;
        std::size_t gone = 0;
        std::function<void()> event;
        Duration length{};
    };

    void pump();
    bool hasTurn(int steps) const;
    bool step();
    bool runEvent();
    std::size_t charactersDue();
    bool deliverFaulty();
    Bytes take(std::size_t count);
    void wait(Duration time);

    Clock& clock_;
    Timer timer_;
    Outlet outlet_;
    Faults faults_;
    std::deque<Item> items_;
    std::size_t size_ = 0;
    std::chrono::nanoseconds free_{};  // when the last character to leave had left
    std::size_t moved_ = 0;            // in this turn
    bool pumping_ = false;
    Motion motion_ = Motion::Running;
    bool delayServed_ = false;
};

}  // namespace multidrop
