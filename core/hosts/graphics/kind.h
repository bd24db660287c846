#pragma once

#include "core/device/host.h"

namespace multidrop::graphics {

HostKind kind();

}  // namespace multidrop::graphics
