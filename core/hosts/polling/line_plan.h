#pragma once

#include <vector>

#include "core/device/settings.h"
#include "core/hosts/polling/drop.h"

namespace multidrop::polling {

// What the settings tell a host about its line and the terminals on it.
struct LinePlan {
    static LinePlan of(const Settings& settings);

    std::vector<Drop> drops;  // to be polled first
    bool rollCall;
    int bitsPerSecond;
    // The 2265s' features.
    bool wideFormat;  // 12x80, not 15x64
    bool lineAddressing;
    // The SD 1110s' options.
    int columns;
    int lines;
    bool fastRefresh;
};

}  // namespace multidrop::polling
