#include "ui/panel/alarm_sound.h"

#include <QCoreApplication>
#include <QSoundEffect>

#include "core/device/duration.h"

namespace multidrop {
namespace {

// Strokes that come faster than this are heard as one.
constexpr auto minRingInterval = 250ms;
constexpr auto repeatInterval = 1s;

}  // namespace

void playBell() {
    // Made at the first alarm, because with no sound device Qt complains on standard error.
    static auto* const bell = new QSoundEffect(QCoreApplication::instance());
    bell->setSource(QUrl("qrc:/panel/alarm.wav"));
    bell->play();
}

AlarmSound::AlarmSound(Alarm& alarm, std::function<void()> play)
    : alarm_(alarm),
      play_(std::move(play)),
      strokes_(alarm.strokes()),
      subscription_(alarm.changed.connect([this] { alarmChanged(); })) {
    repeatTimer_.callOnTimeout([this] { ring(); });
    if (alarm.sounding()) repeatTimer_.start(repeatInterval);
}

void AlarmSound::setEnabled(bool enabled) {
    enabled_ = enabled;
    alarmChanged();
}

void AlarmSound::alarmChanged() {
    const bool struck = std::exchange(strokes_, alarm_.strokes()) != alarm_.strokes();
    if (!enabled_ || !alarm_.sounding()) {
        repeatTimer_.stop();
    } else if (!repeatTimer_.isActive()) {
        repeatTimer_.start(repeatInterval);
        ring();
    }
    if (enabled_ && struck) ring();
}

void AlarmSound::ring() {
    if (!silence_.hasExpired()) return;
    play_();
    silence_.setRemainingTime(minRingInterval);
}

}  // namespace multidrop
