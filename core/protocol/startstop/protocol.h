#pragma once

#include "core/device/decoder.h"

namespace multidrop::startstop {

// TTY, 2741 and CMC lines. Its decoder reads `mode` and codingSettings().
const Protocol& protocol();

}  // namespace multidrop::startstop
