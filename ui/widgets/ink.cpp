#include "ui/widgets/ink.h"

#include <QGuiApplication>
#include <QPalette>

namespace multidrop {

QColor inkFor(QRgb lightTheme, QRgb darkTheme) {
    const bool dark = QGuiApplication::palette().color(QPalette::Base).lightness() < 128;
    return dark ? darkTheme : lightTheme;
}

QColor errorInk() {
    return inkFor(0xB3261E, 0xFF8A7A);
}

QColor quietInk() {
    return inkFor(0x666A6E, 0xA0A4A8);
}

}  // namespace multidrop
