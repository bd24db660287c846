#pragma once

#include <functional>
#include <memory>

#include "core/terminals/displaywriter/workstation/workstation.h"

namespace multidrop::displaywriter {

// Figure 10. `finished` gets the changed format, unless the operator cancels.
std::shared_ptr<Page> marginsAndTabs(Workstation& station, const PageLayout& format,
                                     std::function<void(const PageLayout& changed)> finished);

}  // namespace multidrop::displaywriter
