#include "ui/workbench/theme.h"

#include <QApplication>
#include <QPalette>

namespace multidrop {
namespace {

struct Shades {
    QRgb window, button, base, alternate, text, pale, disabled, link;
};

constexpr Shades light{0xF0EFED, 0xF4F3F1, 0xFFFFFF, 0xF6F5F3,
                       0x1D1E20, 0x5C6064, 0xA2A4A6, 0x1A5FB4};
constexpr Shades dark{0x2B2D30, 0x3A3D41, 0x1E1F22, 0x26282B,
                      0xE6E7E9, 0xA9ADB2, 0x74787D, 0x7DB4FF};

QPalette paletteOf(const Shades& shades) {
    QPalette palette{QColor(shades.button), QColor(shades.window)};
    palette.setColor(QPalette::Base, shades.base);
    palette.setColor(QPalette::AlternateBase, shades.alternate);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText}) {
        palette.setColor(role, shades.text);
        palette.setColor(QPalette::Disabled, role, shades.disabled);
    }
    palette.setColor(QPalette::PlaceholderText, shades.pale);
    palette.setColor(QPalette::Link, shades.link);
    palette.setColor(QPalette::Highlight, QColor(0x2F6FBE));
    palette.setColor(QPalette::HighlightedText, Qt::white);
    return palette;
}

}  // namespace

void applyTheme(const QString& name) {
    static const QPalette desktop = [] {
        // Qt's placeholder colour is too pale to read, and our help is written in it.
        QPalette own = QApplication::palette();
        const bool isDark = own.color(QPalette::Window).lightness() < 128;
        own.setColor(QPalette::PlaceholderText, (isDark ? dark : light).pale);
        return own;
    }();
    const bool ours = name == "light" || name == "dark";
    const QPalette wanted = ours ? paletteOf(name == "dark" ? dark : light) : desktop;
    if (wanted != QApplication::palette()) QApplication::setPalette(wanted);
}

}  // namespace multidrop
