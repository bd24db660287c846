#pragma once

#include <memory>

#include "core/connection/line_address.h"
#include "core/connection/qt_clock.h"
#include "core/line/wire.h"

namespace multidrop {

// Dials the address, or answers on it if it is a `listen` one. A second caller is turned away.
std::unique_ptr<Wire> makeTcpWire(const LineAddress& address, QtClock& clock);

// Whether only this machine can be at the other end.
bool isLoopback(const LineAddress& address);

}  // namespace multidrop
