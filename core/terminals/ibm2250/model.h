#pragma once

#include "core/device/terminal.h"

namespace multidrop::ibm2250 {

Model model();

}  // namespace multidrop::ibm2250
