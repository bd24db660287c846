#pragma once

#include "core/device/terminal.h"

namespace multidrop::displaywriter {

Model model();

}  // namespace multidrop::displaywriter
