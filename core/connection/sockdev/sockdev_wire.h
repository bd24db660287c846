#pragma once

#include <memory>

#include "core/connection/sockdev/address.h"
#include "core/device/clock.h"
#include "core/device/settings.h"
#include "core/line/wire.h"

namespace multidrop {

// The `sockdev` line. The wire is a DeviceRelay, and is up while its printer and punch are there.
// `settings` are a 731's or 732's, and must outlive it. Throws Error.
std::unique_ptr<Wire> makeSockdevWire(const sockdev::Address& address, const Settings& settings,
                                      Clock& clock);

}  // namespace multidrop
