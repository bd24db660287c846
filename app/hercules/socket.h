#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>

#include "core/codes/bytes.h"

namespace multidrop::hercules {

// A POSIX socket that never blocks, raises no signal, and is not inherited.
class Socket {
public:
    // Both throw Error. `host` is a numeric IPv4 or IPv6 address.
    static Socket listening(const std::string& host, std::uint16_t port);
    static std::pair<Socket, Socket> pair();

    Socket() = default;
    Socket(Socket&& other) noexcept : descriptor_(std::exchange(other.descriptor_, -1)) {}
    Socket& operator=(Socket&& other) noexcept;
    ~Socket();

    int descriptor() const { return descriptor_; }
    std::optional<Socket> accept() const;
    // The far end's address, without its port.
    std::string peer() const;
    // Each returns how many bytes have moved, which may be 0, or nothing if the connection is over.
    std::optional<std::size_t> read(std::span<Byte> bytes) const;
    std::optional<std::size_t> write(ByteSpan bytes) const;

private:
    explicit Socket(int descriptor) : descriptor_(descriptor) {}
    void enable(int level, int option) const;

    int descriptor_ = -1;
};

}  // namespace multidrop::hercules
