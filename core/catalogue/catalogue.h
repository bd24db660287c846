#pragma once

#include <span>
#include <string_view>

#include "core/device/host.h"
#include "core/device/terminal.h"

namespace multidrop {

std::span<const Model> models();
std::span<const HostKind> hostKinds();

// Both throw Error, naming the valid ones.
const Model& findModel(std::string_view id);
const HostKind& findHostKind(std::string_view id);

}  // namespace multidrop
