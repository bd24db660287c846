#pragma once

#include <vector>

#include "core/device/keyboard.h"

namespace multidrop::cdc730 {

// Appendix C. Its figure is lost, so the places of the keys are a typewriter's.
std::vector<KeyCap> keyCaps();

}  // namespace multidrop::cdc730
