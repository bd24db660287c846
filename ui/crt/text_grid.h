#pragma once

#include <QRect>

#include "core/device/text_screen.h"
#include "ui/crt/tube_face.h"

namespace multidrop {

// A screen's cells on the glass. Each is a whole number of pixels, so every letter is as sharp as
// the next; the margin of the glass takes up the difference.
struct TextGrid {
    QPoint origin;
    QSize cell;
    int rows = 0;
    int columns = 0;

    static TextGrid on(const TubeFace& face, const TextScreen& screen);

    QRect rect() const { return {origin, QSize(columns * cell.width(), rows * cell.height())}; }
    QRect rect(Position position) const;
    // The cell nearest to a point.
    Position at(QPointF point) const;

    bool operator==(const TextGrid&) const = default;
};

}  // namespace multidrop
