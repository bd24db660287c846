#pragma once

#include "core/device/host.h"

namespace multidrop::bridge {

HostKind kind();

}  // namespace multidrop::bridge
