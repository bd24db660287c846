#pragma once

#include "core/device/host.h"

// A remote job entry host for a 2780, in the manner of JES2.
namespace multidrop::rje {

HostKind kind();

}  // namespace multidrop::rje
