#pragma once

#include <QColor>
#include <QRect>

#include "core/device/screen.h"

namespace multidrop {

// Where a tube's bezel, glass and picture lie, in pixels.
struct TubeFace {
    QRect bezel;
    QRect glass;
    QRect picture;

    // The largest face that fits in `area`, in the middle of it.
    static TubeFace fitted(const Tube& tube, QSize area);
    // The area that a face with a picture of this width fills.
    static QSize areaFor(const Tube& tube, int pictureWidth);
    // A grey with so much of the phosphor's colour in it.
    static QColor glassColour(const Tube& tube, int grey = 7, double tint = 0.04);

    double bezelThickness() const;
};

}  // namespace multidrop
