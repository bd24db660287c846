#pragma once

#include <memory>

#include "core/connection/line_address.h"
#include "core/connection/qt_clock.h"
#include "core/device/settings.h"
#include "core/line/wire.h"

namespace multidrop {

// Dials the address, or answers on it if it is a `listen` one. A second caller is turned away.
// `settings` must outlive the wire. Throws Error if the line is encrypted and `tls-ca` is wrong.
std::unique_ptr<Wire> makeTcpWire(const LineAddress& address, const Settings& settings,
                                  QtClock& clock);

// Whether only this machine can be at the other end.
bool isLoopback(const LineAddress& address);

}  // namespace multidrop
