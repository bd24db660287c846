#include "ui/workbench/screenshot.h"

#include <QApplication>
#include <QStatusBar>

#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/storage/files.h"
#include "ui/crt/tube_view.h"
#include "ui/workbench/part_views.h"
#include "ui/workbench/station_window.h"

namespace multidrop {

void showUnseen(QWidget& window) {
    // Showing any other kind of window would close a menu that the user has open.
    window.setWindowFlag(Qt::Tool);
    window.setAttribute(Qt::WA_DontShowOnScreen);
    window.show();
    // Not processEvents(): that would let the line run on.
    for (int pass = 0; pass < 3; ++pass)
        QApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
}

void savePng(const QImage& image, const std::string& path) {
    if (path != "-" && extensionOf(path) != "png") {
        throw Error::badInput(path + ": a picture of a window is a .png file");
    }
    writeFile(path, [&](QIODevice& file) { image.save(&file, "png"); });
}

void saveScreenshot(TubeView& tube, const std::string& path) {
    const std::string extension = extensionOf(path);
    if (extension == "png") {
        savePng(tube.picture(), path);
    } else if (extension == "svg") {
        writeFile(path, [&](QIODevice& file) { tube.writeSvg(file); });
    } else if (extension == "txt" || path == "-") {
        writeFile(path, join(tube.shownScreen().textRows(), "\n") + "\n");
    } else {
        throw Error::badInput(path + ": a screenshot is a .png, .svg or .txt file");
    }
}

void saveScreenshot(Screen& screen, const std::string& path) {
    const std::unique_ptr<TubeView> tube(makeTubeView(screen, nullptr));
    saveScreenshot(*tube, path);
}

std::unique_ptr<StationView> unseenWindow(Session& session, Station& station, QSize screen) {
    auto view = std::make_unique<StationView>(station, session.line());
    StationWindow::addMenuTitles(*view);
    view->fitTo(screen);
    showUnseen(*view);
    return view;
}

QImage windowPicture(Session& session, Station& station, QSize screen) {
    return unseenWindow(session, station, screen)->grab().toImage();
}

QImage machinePicture(Session& session, Station& station, QSize size) {
    StationView view(station, session.line());
    view.statusBar()->hide();
    const QSize full = size.scaled(1200, 1200, Qt::KeepAspectRatio);
    view.fitTo(full);
    view.resize(full);
    showUnseen(view);
    return view.grab().toImage().scaled(size, Qt::KeepAspectRatioByExpanding,
                                        Qt::SmoothTransformation);
}

}  // namespace multidrop
