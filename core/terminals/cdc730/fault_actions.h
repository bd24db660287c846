#pragma once

#include "core/device/station.h"
#include "core/terminals/cdc730/controller/controller.h"

namespace multidrop::cdc730 {

// The ways to make the machine fail, and to mend it.
std::vector<Action> faultActions(Hardware& hardware, Controller& controller);

}  // namespace multidrop::cdc730
