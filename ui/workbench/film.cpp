#include "ui/workbench/film.h"

#include <algorithm>
#include <functional>
#include <new>

#include "core/connection/qt_clock.h"
#include "core/connection/session.h"
#include "ui/export/ffmpeg.h"

namespace multidrop {

Film::Shoot::Shoot(Session& session, Station& station, Camera::Subject subject)
    : camera(session, station, subject), clock(session.clock()) {}

Film::Film(Session& session, Station& station, const std::string& path, Camera::Subject subject)
    : path_(path),
      shoot_(std::make_unique<Shoot>(session, station, subject)),
      closing_(shoot_->camera.lost.connect([this] { cut(); })) {
    const QImage first = shoot_->camera.picture();
    file_ = std::make_unique<FilmFile>(path, first.size());
    work([this, first] {
        file_->checkFormat();
        file_->add(first, 0);
    });
}

void Film::finish() {
    cut();
    worker_.wait();
}

std::int64_t Film::frameNow() const {
    if (state_ == State::Starting) return 0;
    return (shoot_->clock.now() - shoot_->start) / filmFrameTime;
}

void Film::takeFrame() {
    // A clock that is not the wall's can wait, and so loses no frame.
    if (dynamic_cast<ManualClock*>(&shoot_->clock) != nullptr) {
        while (worker_.busy()) awaitEvents();
        if (!shoot_) return;
    }
    const Duration began = shoot_->clock.now();
    if (!worker_.busy()) {
        work([this, frame = frameNow(), picture = shoot_->camera.picture()] {
            file_->add(picture, frame);
        });
    }
    // Taking pictures leaves at least half of the time to the window and the line.
    scheduleFrame(shoot_->clock.now() - began);
}

// For the first frame that is due after `rest`.
void Film::scheduleFrame(Duration rest) {
    const Duration then = shoot_->clock.now() - shoot_->start + rest;
    shoot_->nextFrame.start(rest + filmFrameTime - then % filmFrameTime, [this] { takeFrame(); });
}

void Film::stop() {
    if (shoot_) lastPicture_ = shoot_->camera.picture();
    cut();
}

void Film::cut() {
    if (!shoot_) return;
    length_ = std::max<std::int64_t>(frameNow(), 1);
    state_ = State::Saving;
    lastWindow_ = window();
    shoot_.reset();
    if (!worker_.busy()) save();
}

void Film::save() {
    saveBegun_ = true;
    work([this] {
        if (!lastPicture_.isNull()) file_->add(lastPicture_, length_);
        file_->save(length_, [this](std::int64_t frames) {
            percentSaved_ = static_cast<int>(100 * frames / length_);
        });
    });
}

void Film::work(Worker::Task task) {
    worker_.start(std::move(task), std::bind_front(&Film::workDone, this));
}

void Film::workDone(const std::exception_ptr& thrown) {
    try {
        if (thrown) std::rethrow_exception(thrown);
    } catch (const Error& error) {
        failure_ = error;
    } catch (const std::bad_alloc&) {
        failure_ = Error::failed("there is not enough memory for " + path_);
    }
    if (failure_ || saveBegun_) {
        lastWindow_ = window();
        shoot_.reset();
        file_.reset();
        state_ = State::Ended;
    } else if (state_ == State::Saving) {
        save();
    } else if (state_ == State::Starting) {
        shoot_->start = shoot_->clock.now();
        scheduleFrame(0us);
        state_ = State::Filming;
    }
}

void Film::await() const {
    while (busy()) awaitEvents();
    if (failure_) throw Error(*failure_);
}

}  // namespace multidrop
