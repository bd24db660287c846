#pragma once

#include "core/terminals/displaywriter/workstation/workstation.h"

namespace multidrop::displaywriter {

// Figure 7.
void showTaskSelection(Workstation& station);

}  // namespace multidrop::displaywriter
