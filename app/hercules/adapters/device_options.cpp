#include "app/hercules/adapters/device_options.h"

#include "app/hercules/adapters/display_adapter.h"
#include "app/hercules/adapters/type3_adapter.h"
#include "core/codes/text.h"
#include "core/device/error.h"

namespace multidrop::hercules {
namespace {

long numberOption(std::string_view word, std::string_view value, long min, long max) {
    const std::optional<long> number = toInteger(value);
    if (number && *number >= min && *number <= max) return *number;
    throw Error::badInput(std::string(word) + " is not a number from " + std::to_string(min) +
                          " to " + std::to_string(max));
}

}  // namespace

const char* typeName(DeviceType type) {
    return type == DeviceType::Ibm2250 ? "2250" : "2701";
}

std::size_t PortOptions::maxConnections() const {
    return type == DeviceType::Ibm2250 ? 1 : polled::maxDrops;
}

std::unique_ptr<Adapter> PortOptions::makeAdapter(Link& link, Clock& clock) const {
    if (type == DeviceType::Ibm2250) return std::make_unique<DisplayAdapter>(link, clock, timeout);
    return std::make_unique<Type3Adapter>(link, clock, timeout);
}

DeviceOptions parseDeviceOptions(DeviceType type, std::span<const std::string_view> words) {
    const bool display = type == DeviceType::Ibm2250;
    DeviceOptions options{
        {.type = type,
         .timeout = display ? DisplayAdapter::defaultTimeout : Type3Adapter::defaultTimeout}};
    for (const std::string_view word : words) {
        const std::size_t equals = word.find('=');
        const std::string name = upperCase(word.substr(0, equals));
        const std::string_view value =
            equals == std::string_view::npos ? "" : word.substr(equals + 1);
        if (name == "LPORT") {
            options.port.port = static_cast<std::uint16_t>(numberOption(word, value, 1, 0xFFFF));
        } else if (name == "LHOST") {
            options.port.host =
                upperCase(value) == "LOCALHOST" ? PortOptions().host : std::string(value);
        } else if (name == "TIMEOUT") {
            options.port.timeout = std::chrono::milliseconds(numberOption(word, value, 10, 60'000));
        } else if (name == "UNIT" && display) {
            options.unit =
                static_cast<Byte>(numberOption(word, value, 0, channel::maxDisplays - 1));
        } else {
            throw Error::badInput(std::string(word) +
                                  " is not an option; there are lport=, lhost=" +
                                  (display ? ", unit=" : "") + " and timeout=");
        }
    }
    if (options.port.port == 0) throw Error::badInput("lport=PORT is missing");
    return options;
}

}  // namespace multidrop::hercules
