#pragma once

#include <QDeadlineTimer>
#include <QTimer>
#include <functional>

#include "core/device/alarm.h"

namespace multidrop {

// Plays a short bell on the desktop's sound device.
void playBell();

// Rings for each stroke of an alarm, and once a second while it sounds. It starts enabled. The
// alarm must outlive it.
class AlarmSound final {
public:
    explicit AlarmSound(Alarm& alarm, std::function<void()> play = playBell);

    void setEnabled(bool enabled);

private:
    void alarmChanged();
    void ring();

    Alarm& alarm_;
    std::function<void()> play_;
    bool enabled_ = true;
    std::uint64_t strokes_;
    QDeadlineTimer silence_;
    QTimer repeatTimer_;
    Subscription subscription_;
};

}  // namespace multidrop
