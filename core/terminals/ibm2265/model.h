#pragma once

#include "core/device/terminal.h"

namespace multidrop::ibm2265 {

Model model();

}  // namespace multidrop::ibm2265
