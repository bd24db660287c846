#pragma once

#include <QString>

class QWidget;

namespace multidrop {

// `name` is "light", "dark", or anything else for the desktop's own theme.
void applyTheme(const QString& name);
// The largest size that leaves room for the window's title bar and frame.
QSize roomOnScreen(const QWidget& window);

}  // namespace multidrop
