#pragma once

#include <string_view>
#include <vector>

#include "core/device/host.h"

namespace multidrop::bridge {

// How the plain-text host wants its lines.
struct FarHost {
    std::string_view lineEnd;
    bool lowerCase = false;
    bool echoes = false;
};

std::vector<Setting> farHostSettings();
// Those settings as a terminal takes them, for its bridge: each has the value `auto` too.
std::vector<Setting> forTerminals(std::vector<Setting> settings);
// As the settings have it. Those that are not given suit `far`, the line to that host.
FarHost farHostOf(const HostContext& context, const Transmitter& far);

}  // namespace multidrop::bridge
