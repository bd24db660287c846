#pragma once

#include "core/terminals/displaywriter/workstation/workstation.h"

namespace multidrop::displaywriter {

// Figure 7, item b.
void openWorkDisketteTasks(Workstation& station);

}  // namespace multidrop::displaywriter
