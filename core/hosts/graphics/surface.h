#pragma once

#include "core/hosts/graphics/source.h"

namespace multidrop::graphics {

// A ripple on a square mesh, with its hidden lines removed, in incremental vectors.
const Source& rippleSurface();

}  // namespace multidrop::graphics
