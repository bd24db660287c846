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
namespace {

void layOut(StationFrame& window) {
    // Showing any other kind of window would close a menu that the user has open.
    window.setWindowFlag(Qt::Tool);
    window.setAttribute(Qt::WA_DontShowOnScreen);
    window.show();
    window.showEverything();
    // Not processEvents(): that would let the line run on.
    for (int pass = 0; pass < 3; ++pass)
        QApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
}

}  // namespace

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

QImage windowPicture(Session& session, Station& station, QSize screen) {
    StationFrame frame(station, session.line());
    StationWindow::addMenuTitles(frame);
    frame.fitTo(screen);
    layOut(frame);
    return frame.grab().toImage();
}

QImage machinePicture(Session& session, Station& station, QSize size) {
    StationFrame frame(station, session.line());
    frame.statusBar()->hide();
    const QSize full = size.scaled(1200, 1200, Qt::KeepAspectRatio);
    frame.fitTo(full);
    frame.resize(full);
    layOut(frame);
    return frame.grab().toImage().scaled(size, Qt::KeepAspectRatioByExpanding,
                                         Qt::SmoothTransformation);
}

}  // namespace multidrop
