#pragma once

#include <QColor>
#include <QImage>
#include <QRect>

#include "core/device/screen.h"

namespace multidrop {

// Where a tube's bezel, glass and picture lie, in pixels.
struct TubeFace {
    QRect bezel;
    QRect glass;
    QRect picture;

    // As large as fits in `area`, and in the middle of it.
    static TubeFace fitted(const Tube& tube, QSize area);
    // The area that a face with a picture of this width fills.
    static QSize areaFor(const Tube& tube, int pictureWidth);
    static QColor glassColour(const Tube& tube);

    // The dark tube, on a transparent ground of size `area`.
    QImage image(const Tube& tube, QSize area) const;
};

}  // namespace multidrop
