#pragma once

#include <cstdint>
#include <string>

namespace multidrop::sockdev {

// Where one of the emulator's devices listens.
struct Address {
    std::string host;
    std::uint16_t port = 0;

    // "HOST:PORT"
    std::string where() const {
        const bool ipv6 = host.find(':') != std::string::npos;
        return (ipv6 ? "[" + host + "]" : host) + ":" + std::to_string(port);
    }
};

}  // namespace multidrop::sockdev
