#pragma once

#include "core/device/terminal.h"

namespace multidrop::sd1110 {

Model model();

}  // namespace multidrop::sd1110
