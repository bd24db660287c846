#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/connection/qt_clock.h"
#include "core/connection/serial_device.h"
#include "core/device/settings.h"
#include "core/line/wire.h"

namespace multidrop {

std::unique_ptr<Wire> makeSerialWire(const std::string& device, const Settings& settings,
                                     QtClock& clock);

struct SerialPortEntry {
    std::string device;
    std::string description;
};

// The machine's ports. Ptys are not among them, though they can be opened by name.
std::vector<SerialPortEntry> serialPorts();

}  // namespace multidrop
