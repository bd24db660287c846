#pragma once

#include <QColor>

// Colours of text that can be read in the present theme.
namespace multidrop {

QColor inkFor(QRgb lightTheme, QRgb darkTheme);
QColor errorInk();
QColor quietInk();

}  // namespace multidrop
