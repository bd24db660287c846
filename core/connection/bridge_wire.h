#pragma once

#include <memory>

#include "core/connection/connection.h"

namespace multidrop {

// The `bridge:` line: the model's bridge host, in this process, which calls the text host that
// `address` names. Throws Error if the model has no bridge, or its bridge cannot use that line.
std::unique_ptr<Wire> makeBridgeWire(const LineAddress& address, Connection& connection);

}  // namespace multidrop
