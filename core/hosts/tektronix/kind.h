#pragma once

#include "core/device/host.h"

namespace multidrop::tektronix {

HostKind kind();

}  // namespace multidrop::tektronix
