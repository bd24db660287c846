#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "app/hercules/adapters/adapter.h"
#include "core/device/clock.h"

namespace multidrop::hercules {

enum class DeviceType { Ibm2250, Ibm2701 };

// "2250"
const char* typeName(DeviceType type);

// What the devices that share a port must agree on.
struct PortOptions {
    DeviceType type = DeviceType::Ibm2250;
    std::string host = "127.0.0.1";
    std::uint16_t port = 0;
    Duration timeout{};

    // How many terminals may be connected at once.
    std::size_t maxConnections() const;
    std::unique_ptr<Adapter> makeAdapter(Link& link, Clock& clock) const;
    bool operator==(const PortOptions&) const = default;
};

struct DeviceOptions {
    PortOptions port;
    Byte unit = 0;
};

// Reads the words that follow the type in a device statement. Throws Error.
DeviceOptions parseDeviceOptions(DeviceType type, std::span<const std::string_view> words);

}  // namespace multidrop::hercules
