#pragma once

#include <QTimer>

#include "core/device/clock.h"

namespace multidrop {

// Real time, through Qt's event loop.
class QtClock final : public Clock {
public:
    QtClock();

    Duration now() const override;
    // Runs the timers that are due, without waiting for the event loop. It stops after `slice`.
    void runDue(Duration slice = 8ms);
    // Calls `stimulus`, and then runs the timers that it has made due.
    void react(const std::function<void()>& stimulus);

private:
    void scheduleChanged() override;

    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    QTimer timer_;
    Duration armedFor_{};
    bool running_ = false;
};

// One round of the event loop, which sleeps until there is something to do.
void awaitEvents();

}  // namespace multidrop
