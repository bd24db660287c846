#include "ui/crt/tube_face.h"

#include <algorithm>
#include <cmath>

#include "ui/qt_text.h"

namespace multidrop {
namespace {

// All in widths of the picture.
constexpr double glassMargin = 0.031;
constexpr double bezelWidth = 0.018;
// A picture of a few long lines still stood on a tube of some height.
constexpr double leastGlassHeight = 0.42;

QSizeF glassSize(const Tube& tube) {
    return {1 + 2 * glassMargin,
            std::max(tube.height / tube.width + 2 * glassMargin, leastGlassHeight)};
}

QSizeF bezelSize(const Tube& tube) {
    return glassSize(tube) + QSizeF(2 * bezelWidth, 2 * bezelWidth);
}

QRect centred(QSizeF size, QSize area) {
    const int left = std::max(0, qRound((area.width() - size.width()) / 2));
    const int top = std::max(0, qRound((area.height() - size.height()) / 2));
    return {left, top, std::max(1, area.width() - 2 * left), std::max(1, area.height() - 2 * top)};
}

}  // namespace

TubeFace TubeFace::fitted(const Tube& tube, QSize area) {
    const QSizeF bezel = bezelSize(tube);
    const double width = std::min(area.width() / bezel.width(), area.height() / bezel.height());
    return {centred(bezel * width, area), centred(glassSize(tube) * width, area),
            centred(QSizeF(1, tube.height / tube.width) * width, area)};
}

QSize TubeFace::areaFor(const Tube& tube, int pictureWidth) {
    const QSizeF size = bezelSize(tube) * pictureWidth;
    return {qRound(size.width() / 2) * 2, qRound(size.height() / 2) * 2};
}

QColor TubeFace::glassColour(const Tube& tube, int grey, double tint) {
    const QColor glow = qColor(tube.phosphor.glow);
    return {grey + qRound(glow.red() * tint), grey + qRound(glow.green() * tint),
            grey + qRound(glow.blue() * tint)};
}

double TubeFace::bezelThickness() const {
    return picture.width() * bezelWidth;
}

}  // namespace multidrop
