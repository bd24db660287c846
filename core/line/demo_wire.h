#pragma once

#include <memory>

#include "core/device/host.h"
#include "core/device/terminal.h"
#include "core/line/wire.h"

namespace multidrop {

// The `demo` line: the model's built-in host on a line of its own, back to back with this one.
// `settings` are the terminal's.
std::unique_ptr<Wire> makeDemoWire(const Model& model, const HostKind& host,
                                   const Settings& settings, Clock& clock);

}  // namespace multidrop
