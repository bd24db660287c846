#pragma once

#include <QImage>
#include <memory>
#include <string>

class QWidget;

// Pictures of screens and windows. Failures throw Error.
namespace multidrop {

class Screen;
class Session;
class Station;
class StationView;
class TubeView;

// The path's extension picks .png, .svg or .txt.
void saveScreenshot(TubeView& tube, const std::string& path);
void saveScreenshot(Screen& screen, const std::string& path);

// Lays a window out and lets it run, without putting it on any screen.
void showUnseen(QWidget& window);
// The station's window as a newcomer would see it on a screen of this size. No display is needed.
std::unique_ptr<StationView> unseenWindow(Session& session, Station& station,
                                          QSize screen = {1366, 768});
QImage windowPicture(Session& session, Station& station, QSize screen = {1366, 768});
// That window without its menus and status bar, `size` pixels large.
QImage machinePicture(Session& session, Station& station, QSize size);
void savePng(const QImage& image, const std::string& path);

}  // namespace multidrop
