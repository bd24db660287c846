#pragma once

#include "core/terminals/displaywriter/workstation.h"

namespace multidrop::displaywriter {

// Figure 7.
void showTaskSelection(Workstation& station);
// Figure 8, or the task menu if the setups cannot be read.
void endSession(Workstation& station);
// Goes straight into the session that the `mode` or `setup` setting asks for, or else to the task
// menu. Throws Error.
void switchOn(Workstation& station);

}  // namespace multidrop::displaywriter
