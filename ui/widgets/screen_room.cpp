#include "ui/widgets/screen_room.h"

#include <QScreen>
#include <QWidget>

namespace multidrop {

// The window's border is not known until the window has been shown.
QSize roomOnScreen(const QWidget& window) {
    return window.screen()->availableSize() -
           (window.frameSize() - window.size()).expandedTo({4, 36});
}

void resizeToFit(QWidget& window, QSize wanted) {
    window.resize(wanted.boundedTo(roomOnScreen(window)));
}

void fillScreen(QWidget& window) {
    window.setGeometry(window.screen()->geometry());
    window.setWindowState(window.windowState() | Qt::WindowFullScreen);
}

}  // namespace multidrop
