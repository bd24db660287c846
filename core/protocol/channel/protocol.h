#pragma once

#include "core/device/decoder.h"

namespace multidrop::channel {

const Protocol& protocol();

}  // namespace multidrop::channel
