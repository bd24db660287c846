#pragma once

#include <memory>

#include "core/connection/line_address.h"
#include "core/connection/qt_clock.h"
#include "core/line/wire.h"

namespace multidrop {

// The `sockdev` line. The wire is a DeviceRelay, and is up while its printer and punch are there.
// `settings` are a 731's or 732's, and must outlive it. Throws Error.
std::unique_ptr<Wire> makeSockdevWire(const LineAddress& address, const Settings& settings,
                                      QtClock& clock);

}  // namespace multidrop
