#pragma once

#include "core/device/host.h"

namespace multidrop::inquiry {

HostKind kind();

}  // namespace multidrop::inquiry
