#include "ui/workbench/camera.h"

#include <QApplication>
#include <functional>

#include "core/connection/session.h"
#include "core/device/error.h"
#include "ui/crt/tube_view.h"
#include "ui/workbench/machine_view.h"
#include "ui/workbench/part_views.h"
#include "ui/workbench/screenshot.h"
#include "ui/workbench/station_view.h"

namespace multidrop {
namespace {

StationView* openWindowOf(const Station& station) {
    for (QWidget* widget : QApplication::topLevelWidgets()) {
        auto* window = dynamic_cast<StationView*>(widget);
        if (window != nullptr && &window->station() == &station && window->isVisible() &&
            !window->testAttribute(Qt::WA_DontShowOnScreen))
            return window;
    }
    return nullptr;
}

std::unique_ptr<TubeView> unseenTube(Screen& screen) {
    std::unique_ptr<TubeView> tube(makeTubeView(screen, nullptr));
    tube->setPalette(QPalette(Qt::black, Qt::black));
    tube->resize(tube->stillSize() / tube->devicePixelRatioF());
    // It is painted only when a picture is taken.
    tube->setUpdatesEnabled(false);
    showUnseen(*tube);
    return tube;
}

}  // namespace

Camera::Camera(Session& session, Station& station, Subject subject)
    : session_(session),
      station_(&station),
      subject_(subject),
      replacements_(session.stationReplaced.connect(std::bind_front(&Camera::follow, this))) {
    if (subject == Subject::Screen && station.first<Screen>() == nullptr)
        throw Error::failed("the " + station.title +
                            " has no screen, but its window can be filmed");
}

Camera::~Camera() = default;

StationView* Camera::window() const {
    return window_;
}

void Camera::aim() {
    window_ = openWindowOf(*station_);
    if (window_)
        connect(window_, &QObject::destroyed, this, [this] {
            window_.clear();
            lost();
        });
    if (subject_ == Subject::Screen) {
        auto tube = unseenTube(*station_->first<Screen>());
        view_ = tube_ = tube.get();
        ownView_ = std::move(tube);
    } else {
        StationView* window = window_;
        if (window == nullptr) {
            auto unseen = unseenWindow(session_, *station_);
            window = unseen.get();
            ownView_ = std::move(unseen);
        }
        view_ = window;
        if (window->machine().hasTube()) tube_ = &window->machine().tube();
    }
    // The test line's clock is not the wall's.
    if (ownView_ && tube_) tube_->keepTimeBy(session_.clock());
}

// The successor's window is not there yet, so the next picture looks for it.
void Camera::follow(const Station& old, Station& successor) {
    if (&old != station_) return;
    station_ = &successor;
    if (window_) window_->disconnect(this);
    view_.clear();
    ownView_.reset();
}

QImage Camera::picture() {
    if (!view_) aim();
    if (window_ && tube_) tube_->setEffects(window_->machine().tube().effects());
    if (tube_) tube_->advance();
    return view_->grab().toImage();
}

}  // namespace multidrop
