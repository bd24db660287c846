#pragma once

#include "core/terminals/displaywriter/workstation/workstation.h"

namespace multidrop::displaywriter {

// Figure 8. Throws Error if the setups cannot be read.
void showSetupSelection(Workstation& station);
// Goes straight into the session that the `mode` or `setup` setting asks for, or else to the task
// menu. Throws Error.
void switchOn(Workstation& station);

}  // namespace multidrop::displaywriter
