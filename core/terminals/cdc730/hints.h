#pragma once

#include <string>

#include "core/terminals/cdc730/controller/controller.h"

namespace multidrop::cdc730 {

// What the operator should do next.
std::string hintFor(Hardware& hardware, const Controller& controller, Controlware& controlware);

}  // namespace multidrop::cdc730
