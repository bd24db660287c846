#pragma once

#include <QDeadlineTimer>
#include <QObject>
#include <QProcess>
#include <QTimer>

#include "core/device/alarm.h"

namespace multidrop {

// Sounds an alarm through the first of the system's players that works, or else its bell.
// It is enabled to begin with. The alarm must outlive it.
class AlarmSound final : public QObject {
public:
    explicit AlarmSound(Alarm& alarm, QObject* parent = nullptr);
    ~AlarmSound() override;

    void setEnabled(bool enabled);

private:
    void alarmChanged();
    void sound();
    void play();
    void tryNextPlayer();

    Alarm& alarm_;
    bool enabled_ = true;
    std::uint64_t strokes_;
    std::size_t player_ = 0;
    QDeadlineTimer rest_;
    QTimer repeatTimer_;
    QProcess process_;
    Subscription subscription_;
};

}  // namespace multidrop
