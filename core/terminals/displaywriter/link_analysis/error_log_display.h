#pragma once

#include <string>
#include <vector>

#include "core/terminals/displaywriter/link/error_log.h"

namespace multidrop::displaywriter {

// Figures 38 and 39: a screen of Session Description, and then the Error History Log.
std::vector<std::string> errorLogDisplay(const ErrorLog& log);

}  // namespace multidrop::displaywriter
