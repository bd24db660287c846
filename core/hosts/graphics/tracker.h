#pragma once

#include "core/hosts/graphics/source.h"

namespace multidrop::graphics {

// A tracking cross that follows the pen with no help from the host. The absolute data at the label
// CROSS is its position. It leaves the beam there, with detects deferred and none pending.
Source trackingCross(Point start);

}  // namespace multidrop::graphics
