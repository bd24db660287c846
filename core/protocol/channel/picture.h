#pragma once

#include <string>

#include "core/codes/bytes.h"
#include "core/device/drawing.h"

namespace multidrop::channel {

// A drawing as the orders and data of a buffer program.
struct Picture {
    Bytes bytes;
    Drawing drawn;  // what those bytes draw
    // 0 if nothing was simplified. Otherwise the size, in raster units, of the detail that is lost.
    int detailLost = 0;

    // Tells the user that the drawing was simplified.
    std::string simplificationNote() const;
};

// Simplifies the drawing, evenly all over, until it takes no more than `room` bytes. Basic
// characters that the 2250 has are drawn by its character generator, and all others as vectors.
Picture fitPicture(const Drawing& drawing, std::size_t room);

}  // namespace multidrop::channel
