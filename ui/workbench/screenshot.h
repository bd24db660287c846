#pragma once

#include <QImage>
#include <string>

// Pictures of screens and windows. Failures throw Error.
namespace multidrop {

class Screen;
class Session;
class Station;
class TubeView;

// The path's extension picks .png, .svg or .txt.
void saveScreenshot(TubeView& tube, const std::string& path);
void saveScreenshot(Screen& screen, const std::string& path);

// The station's window as a newcomer would see it on a screen of this size. No display is needed.
QImage windowPicture(Session& session, Station& station, QSize screen = {1366, 768});
// That window without its menus and status bar, `size` pixels large.
QImage machinePicture(Session& session, Station& station, QSize size);
void savePng(const QImage& image, const std::string& path);

}  // namespace multidrop
