#pragma once

#include <QPainterPath>
#include <vector>

#include "core/device/screen.h"

namespace multidrop {

// A character's shape on the grid of resources/glyphs, where y runs upwards from the baseline.
struct Letter {
    static constexpr double width = 8;
    static constexpr double height = 12;  // of a capital
    static constexpr double dotWidth = 2;
    static constexpr double dotHeight = 1.5;

    QPainterPath lines;
    QPainterPath solids;
    QPainterPath bridges;
    std::vector<QPointF> stops;  // as in a full stop
    // Only a dot-matrix letter has dots. Its lines and solids then join them up, for sizes
    // at which they could not be told apart.
    std::vector<QPointF> dots;
};

// Whether the tables hold the character, or the letter and accent that make it.
bool isDrawn(Tube::Letters set, char32_t character);
// A set borrows what it lacks from a plainer one, and at last from a font put on the dot matrix.
Letter letterFor(Tube::Letters set, char32_t character);

}  // namespace multidrop
