#include "ui/workbench/films.h"

#include <QMenu>
#include <algorithm>

#include "ui/export/ffmpeg.h"
#include "ui/qt_text.h"
#include "ui/widgets/messages.h"
#include "ui/widgets/saving.h"
#include "ui/workbench/film.h"
#include "ui/workbench/machine_view.h"
#include "ui/workbench/menu_items.h"
#include "ui/workbench/station_window.h"

namespace multidrop {

Films::Films() {
    reporter_.setInterval(200ms);
    reporter_.callOnTimeout([this] { report(); });
}

Films::~Films() {
    for (const auto& film : films_) {
        film->finish();
        if (film->failure()) qWarning("%s", film->failure()->what());
    }
}

void Films::addItems(QMenu& menu, StationWindow& window) {
    QAction* screen = addItem(menu, "&Film Screen…", "",
                              [this, &window] { start(window, Camera::Subject::Screen); });
    QAction* whole = addItem(menu, "Fil&m Window…", "",
                             [this, &window] { start(window, Camera::Subject::Window); });
    QAction* stop = addItem(menu, "Stop Fi&lming", "", [this, &window] {
        if (Film* film = filmOf(window)) film->stop();
    });
    screen->setToolTip("A GIF or a video of the tube");
    whole->setToolTip("A GIF or a video of all that this window shows");
    QObject::connect(&menu, &QMenu::aboutToShow, [this, &window, screen, whole, stop] {
        const Film* film = filmOf(window);
        screen->setEnabled(film == nullptr && window.machine().hasTube());
        whole->setEnabled(film == nullptr);
        stop->setEnabled(film != nullptr && film->state() < Film::State::Saving);
    });
}

Film* Films::filmOf(const StationWindow& window) const {
    const auto found =
        std::ranges::find_if(films_, [&](const auto& film) { return film->window() == &window; });
    return found == films_.end() ? nullptr : found->get();
}

QString Films::titleNote(const StationWindow& window) const {
    const Film* film = filmOf(window);
    if (film == nullptr || film->state() == Film::State::Ended) return {};
    if (film->state() != Film::State::Saving) return "[Filming] ";
    return QString("[Saving the film, %1%] ").arg(film->percentSaved());
}

void Films::start(StationWindow& window, Camera::Subject subject) {
    attempt(&window, [&] {
        Ffmpeg::program();
        Session& session = window.openLine().session;
        const auto file =
            askWhereToSave(&window, "Save Film", qs(session.dropOf(window.station()).model.id),
                           {{"Animated GIF", "gif"}, {"MP4 video", "mp4"}, {"WebM video", "webm"}});
        if (!file) return;
        adopt(std::make_shared<Film>(session, window.station(), file->path, subject));
    });
}

void Films::adopt(std::shared_ptr<Film> film) {
    films_.push_back(std::move(film));
    reporter_.start();
}

void Films::report() {
    for (const auto& film : films_) {
        if (auto* window = dynamic_cast<StationWindow*>(film->window())) window->retitle();
    }
    const auto found = std::ranges::find(films_, Film::State::Ended, &Film::state);
    if (found == films_.end()) return;
    // It leaves the list first, since more may happen under a dialog.
    const std::shared_ptr<Film> ended = std::move(*found);
    films_.erase(found);
    if (films_.empty()) reporter_.stop();
    if (ended->failure()) {
        showError(ended->window(), ended->failure()->what());
    } else if (ended->window() != nullptr) {
        ended->window()->flash("Saved " + qs(ended->path()));
    }
}

}  // namespace multidrop
