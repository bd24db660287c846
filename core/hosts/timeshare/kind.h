#pragma once

#include "core/device/host.h"

namespace multidrop::timeshare {

HostKind kind();

}  // namespace multidrop::timeshare
