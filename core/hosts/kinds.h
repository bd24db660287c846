#pragma once

#include "core/device/host.h"

// The built-in hosts that the catalogue lists. Each is defined in its own folder's kind.cpp.
namespace multidrop::bridge {
HostKind kind();
}

namespace multidrop::graphics {
HostKind kind();
}

namespace multidrop::inquiry {
HostKind kind();
}

namespace multidrop::rje {
HostKind kind();
}

namespace multidrop::tektronix {
HostKind kind();
}

namespace multidrop::timeshare {
HostKind kind();
}
