#pragma once

#include <cstdint>
#include <vector>

#include "ui/vector/beam_plane.h"

namespace multidrop {

// The light that the faceplate scatters around the beam. It is worked out in cells of 4 by 4
// pixels.
class Halo {
public:
    explicit Halo(const BeamPlane& beam);

    void gather();
    // The levels of one row of pixels. Rows are asked for in order, from 0.
    const std::uint8_t* row(int y);

private:
    using Cells = std::vector<std::uint16_t>;

    void shrink();
    void blur(const Cells& from, Cells& to, int step);
    void mix();
    void stretch(int cellRow, std::vector<std::uint8_t>& pixels) const;

    const BeamPlane& beam_;
    int rows_;
    int stride_;
    int nearStep_;
    int guard_;  // dark cells before and after, for the blur to reach into
    Cells near_;
    Cells far_;  // in the end, both parts
    Cells scratch_;
    std::vector<std::uint8_t> above_;
    std::vector<std::uint8_t> below_;
    std::vector<std::uint8_t> row_;
};

}  // namespace multidrop
