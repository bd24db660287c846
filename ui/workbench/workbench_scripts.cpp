// The part of Workbench that plays a script on an open line.

#include <QApplication>

#include "core/device/error.h"
#include "ui/workbench/station_window.h"
#include "ui/workbench/workbench.h"

namespace multidrop {

void Workbench::play(OpenLine& line, Station& station, Script script) {
    if (!play_) throw Error::failed("scripts cannot be played here");
    stopScript(line);
    Playing& playing = playing_[&line];
    playing.playback = play_(std::move(script), line.session, station, Playback::Tempo::AsWritten);
    playing.changes =
        playing.playback->dropsChanged.connect([this, &line](std::unique_ptr<Drop>& old) {
            if (old) {
                windowsOf(line).front()->rememberPlace();
                retire(line, std::move(old));
            }
            for (Station* each : line.session.stations()) line.journal.follow(*each);
            showWindows(line);
            moveKeypunches(line);
            rememberOpen();
        });
    playing.timer.callOnTimeout([this, &line] { stepScript(line); });
    playing.timer.start(Playback::stepInterval);
}

void Workbench::stepScript(OpenLine& line) {
    // A dialog may be editing the very terminal that the next verb would replace.
    if (QApplication::activeModalWidget() != nullptr) return;
    try {
        if (playing_.at(&line).playback->step()) return;
    } catch (const Error& error) {
        line.session.say(error.what());
    }
    stopScript(line);
}

}  // namespace multidrop
