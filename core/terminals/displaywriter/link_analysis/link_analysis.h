#pragma once

#include "core/terminals/displaywriter/workstation/workstation.h"

namespace multidrop::displaywriter {

// Figure 32: the Link Analysis Diskette takes the place of the program diskette.
void showLinkAnalysis(Workstation& station);

}  // namespace multidrop::displaywriter
