#pragma once

#include <string>
#include <vector>

#include "core/device/vector_screen.h"

namespace multidrop {

// A place in grid units, which may be off the grid.
struct Place {
    double x = 0;
    double y = 0;
};

// A line drawing on a vector screen's grid, of any size.
struct Drawing {
    // A move of the beam. A lit step that goes nowhere is a dot.
    struct Step {
        GridPoint to;
        bool lit = false;
    };
    struct Letter {
        GridPoint centre;
        char32_t character = 0;
        float scale = 1;  // of the basic size
    };

    // Adds as much of a line as lies between the two corners.
    void line(Place from, Place to);
    bool empty() const { return steps.empty() && letters.empty(); }

    Place bottomLeft;
    Place topRight{gridSize - 1, gridSize - 1};
    std::vector<Step> steps;  // the first is not lit
    std::vector<Letter> letters;
    std::vector<std::string> notes;  // for the user: what was left out of the original
};

// Draws lines in a pattern of dashes, which runs on from each line into the next.
class DashedPen {
public:
    // The lengths are those of a dash and a gap by turns. With none, lines are solid.
    explicit DashedPen(std::vector<double> lengths = {});

    void line(Drawing& drawing, Place from, Place to);

private:
    std::vector<double> lengths_;
    std::size_t index_ = 0;
    double done_ = 0;  // of lengths_[index_]
};

}  // namespace multidrop
