#pragma once

#include <QImage>
#include <QObject>
#include <QPointer>
#include <memory>

#include "core/device/signal.h"

namespace multidrop {

class Session;
class Station;
class StationView;
class TubeView;

// Takes pictures of a station as it runs, afterglow and all. It needs no display.
class Camera final : public QObject {
public:
    enum class Subject {
        Screen,  // at a screenshot's size
        Window,  // the one that is open, or else the one that a newcomer would see
    };

    // Throws Error if the station has no such subject.
    Camera(Session& session, Station& station, Subject subject);
    ~Camera() override;

    // The station's window, if one is open.
    StationView* window() const;
    QImage picture();

    // Called when the station's window has closed. The camera must be destroyed there and then.
    Signal<> lost;

private:
    void aim();
    void follow(const Station& old, Station& successor);

    Session& session_;
    Station* station_;
    Subject subject_;
    QPointer<StationView> window_;      // the user's, if there is one
    std::unique_ptr<QWidget> ownView_;  // never on the screen
    QPointer<QWidget> view_;            // one of those two
    QPointer<TubeView> tube_;           // in that view
    Subscription replacements_;
};

}  // namespace multidrop
