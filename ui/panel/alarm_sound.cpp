#include "ui/panel/alarm_sound.h"

#include <QApplication>
#include <QDataStream>
#include <QStandardPaths>
#include <array>
#include <cmath>
#include <numbers>

#include "core/device/duration.h"

namespace multidrop {
namespace {

// Each reads a WAV file from its standard input.
constexpr std::array<const char*, 3> players{"paplay", "pw-play -", "aplay -q"};

// Strokes that come faster than this are heard as one.
constexpr auto shortestRest = 250ms;
constexpr auto repeatInterval = 1s;

// A short bell: a note and its octave, dying away.
QByteArray tone() {
    constexpr quint32 rate = 22050;
    constexpr quint32 samples = rate / 5;
    constexpr double pitch = 880;
    QByteArray wav;
    QDataStream out(&wav, QIODevice::WriteOnly);
    out.setByteOrder(QDataStream::LittleEndian);
    out.writeRawData("RIFF", 4);
    out << quint32{36 + 2 * samples};
    out.writeRawData("WAVEfmt ", 8);
    // Linear, one channel, 16 bits.
    out << quint32{16} << quint16{1} << quint16{1} << rate << 2 * rate << quint16{2} << quint16{16};
    out.writeRawData("data", 4);
    out << 2 * samples;
    for (quint32 i = 0; i < samples; ++i) {
        const double time = static_cast<double>(i) / rate;
        const double phase = 2 * std::numbers::pi * pitch * time;
        const double envelope = std::min(1.0, time * 400) * std::pow(1 - 1.0 * i / samples, 2);
        out << static_cast<qint16>(9000 * envelope * (std::sin(phase) + 0.3 * std::sin(2 * phase)));
    }
    return wav;
}

}  // namespace

AlarmSound::AlarmSound(Alarm& alarm, QObject* parent)
    : QObject(parent),
      alarm_(alarm),
      strokes_(alarm.strokes()),
      subscription_(alarm.changed.connect([this] { alarmChanged(); })) {
    repeatTimer_.callOnTimeout(this, [this] { sound(); });
    process_.setStandardOutputFile(QProcess::nullDevice());
    process_.setStandardErrorFile(QProcess::nullDevice());
    // A player can be installed and yet have no sound server to play through.
    connect(&process_, &QProcess::finished, this, [this](int status, QProcess::ExitStatus exit) {
        if (status != 0 || exit != QProcess::NormalExit) tryNextPlayer();
    });
    connect(&process_, &QProcess::errorOccurred, this, [this](QProcess::ProcessError error) {
        if (error == QProcess::FailedToStart) tryNextPlayer();
    });
    if (alarm.sounding()) repeatTimer_.start(repeatInterval);
}

AlarmSound::~AlarmSound() {
    process_.disconnect(this);
    process_.close();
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
        sound();
    }
    if (enabled_ && struck) sound();
}

void AlarmSound::sound() {
    if (!rest_.hasExpired() || process_.state() != QProcess::NotRunning) return;
    rest_.setRemainingTime(shortestRest);
    play();
}

void AlarmSound::play() {
    for (; player_ < players.size(); ++player_) {
        QStringList words = QProcess::splitCommand(QString(players.at(player_)));
        const QString program = QStandardPaths::findExecutable(words.takeFirst());
        if (program.isEmpty()) continue;
        process_.start(program, words);
        process_.write(tone());
        process_.closeWriteChannel();
        return;
    }
    QApplication::beep();
}

void AlarmSound::tryNextPlayer() {
    ++player_;
    QTimer::singleShot(0, this, [this] {
        if (process_.state() == QProcess::NotRunning) play();
    });
}

}  // namespace multidrop
