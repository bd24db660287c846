#pragma once

#include <atomic>
#include <memory>
#include <optional>
#include <string>

#include "core/device/clock.h"
#include "core/device/error.h"
#include "ui/export/film_file.h"
#include "ui/export/worker.h"
#include "ui/workbench/camera.h"
#include "ui/workbench/station_view.h"

namespace multidrop {

// A film of a station, from its first frame until its file is whole. It keeps its session's time:
// if the machine is too slow for a frame, the one before is held. Once it has been stopped, or its
// window has closed, it may outlive the session.
class Film {
public:
    enum class State { Starting, Filming, Saving, Ended };

    // Throws Error.
    Film(Session& session, Station& station, const std::string& path, Camera::Subject subject);
    ~Film() { finish(); }

    const std::string& path() const { return path_; }
    State state() const { return state_; }
    bool busy() const { return state_ == State::Starting || state_ == State::Saving; }
    // The station's window, if one is open.
    StationView* window() const { return shoot_ ? shoot_->camera.window() : lastWindow_.get(); }
    int percentSaved() const { return percentSaved_; }
    const std::optional<Error>& failure() const { return failure_; }

    // Takes a last picture, and begins to save the file.
    void stop();
    // The same with no last picture, for when the window may be closing.
    void cut();
    // Serves the event loop while the film is busy. Throws its failure.
    void await() const;
    // Cuts, and waits for the file without serving anything.
    void finish();

private:
    // All that refers to the session.
    struct Shoot {
        Shoot(Session& session, Station& station, Camera::Subject subject);

        Camera camera;
        Clock& clock;
        Timer nextFrame{clock};
        Duration start{};
    };

    std::int64_t frameNow() const;
    void takeFrame();
    void scheduleFrame(Duration rest);
    void save();
    void work(Worker::Task task);
    void workDone(const std::exception_ptr& thrown);

    std::string path_;
    State state_ = State::Starting;
    std::unique_ptr<Shoot> shoot_;
    Subscription closing_;
    std::unique_ptr<FilmFile> file_;  // the worker's, while that is busy
    std::int64_t length_ = 1;
    QImage lastPicture_;
    QPointer<StationView> lastWindow_;
    std::atomic<int> percentSaved_ = 0;
    bool saveBegun_ = false;
    std::optional<Error> failure_;
    Worker worker_;
};

}  // namespace multidrop
