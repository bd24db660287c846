#pragma once

#include <QSize>

class QWidget;

namespace multidrop {

// The largest size that leaves room for the window's title bar and frame.
QSize roomOnScreen(const QWidget& window);
// Gives a window the size that it wants, or as much of that as its screen has.
void resizeToFit(QWidget& window, QSize wanted);
// Makes a window full screen, even where there is no window manager to give it that size.
void fillScreen(QWidget& window);

}  // namespace multidrop
