#pragma once

#include <QString>
#include <QTimer>
#include <memory>
#include <vector>

#include "ui/workbench/camera.h"

class QMenu;

namespace multidrop {

class Film;
class StationWindow;

// The films of the workbench's windows. They are kept here, and not by the windows, so that
// one can close at once while its film is saved.
class Films {
public:
    Films();
    // Waits for every film's file.
    ~Films();

    void addItems(QMenu& menu, StationWindow& window);
    // Takes a share in a film that has just begun, and sees it through.
    void adopt(std::shared_ptr<Film> film);
    // What the title of a window starts with: "[Filming] ", or nothing.
    QString titleNote(const StationWindow& window) const;

private:
    // A window has one film at a time.
    Film* filmOf(const StationWindow& window) const;
    void start(StationWindow& window, Camera::Subject subject);
    void report();

    std::vector<std::shared_ptr<Film>> films_;
    QTimer reporter_;
};

}  // namespace multidrop
