#pragma once

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <cstdlib>

#include "core/device/vector_screen.h"
#include "core/protocol/channel/orders.h"

namespace multidrop::ibm2250 {

using Nanoseconds = std::chrono::nanoseconds;

// The X, Y position registers. Each has an eleventh bit, set while increments have taken the beam
// off the grid (Vectors and Points). Every move returns the time that it takes.
class Beam {
public:
    // While the beam is off the grid, this is its wrap-around position.
    GridPoint position() const { return GridPoint::at(x_ & last, y_ & last); }
    bool onGrid() const { return ((x_ | y_) & gridSize) == 0; }

    Nanoseconds moveTo(int x, int y) {
        const int distance = std::max(std::abs(x - (x_ & last)), std::abs(y - (y_ & last)));
        x_ = x;
        y_ = y;
        return travel(distance);
    }
    Nanoseconds moveBy(int x, int y) {
        x_ = (x_ + x) & (gridSize | last);
        y_ = (y_ + y) & (gridSize | last);
        return travel(std::max(std::abs(x), std::abs(y)));
    }

    // Figure 9.
    Nanoseconds space(bool large) {
        const int spacing = channel::characterSpacing(large);
        return (x_ & last) + spacing > last ? newLine(large) : moveBy(spacing, 0);
    }
    Nanoseconds newLine(bool large) {
        const int spacing = channel::lineSpacing(large);
        const GridPoint from = position();
        return moveBy(-from.x, from.y < spacing ? last - from.y : -spacing);
    }

    std::uint64_t fingerprint() const { return static_cast<std::uint64_t>(x_ << 11 | y_); }

private:
    static constexpr int last = gridSize - 1;

    // Display Regeneration Timing: 8 µs up to 16 raster units, rising to 100 µs for 1,023.
    static Nanoseconds travel(int distance) {
        return Nanoseconds(8000 + 92000 * std::max(0, distance - 16) / 1007);
    }

    int x_ = 0;
    int y_ = 0;
};

}  // namespace multidrop::ibm2250
