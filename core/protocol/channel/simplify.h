#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/device/drawing.h"

namespace multidrop::channel {

// Straightens bends of less than half `detail` units, and leaves out what passes only through
// squares of that side which are lit already. So every part of the drawing keeps something near
// it. Returns nothing as soon as the result has more than `maxSteps`.
std::optional<std::vector<Drawing::Step>> simplify(std::span<const Drawing::Step> steps, int detail,
                                                   std::size_t maxSteps);

}  // namespace multidrop::channel
