#pragma once

#include <arpa/inet.h>
#include <netinet/tcp.h>
#include <unistd.h>

#include <array>
#include <optional>

#include "core/codes/bytes.h"

namespace multidrop {

// A bare blocking loopback socket, for a benchmark's peer and its baseline.
class Socket {
public:
    explicit Socket(int handle = socket(AF_INET, SOCK_STREAM, 0)) : handle_(handle) {
        const int on = 1;
        setsockopt(handle_, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
        const timeval patience{30, 0};
        setsockopt(handle_, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
    }
    Socket(const Socket&) = delete;
    Socket& operator=(const Socket&) = delete;
    ~Socket() { close(handle_); }

    int listenOnLoopback() {
        socklen_t size = sizeof address_;
        if (bind(handle_, address(), size) != 0 || listen(handle_, 1) != 0) return 0;
        getsockname(handle_, address(), &size);
        return ntohs(address_.sin_port);
    }
    bool call(Socket& listener) const {
        return connect(handle_, listener.address(), sizeof address_) == 0;
    }
    Socket answer() const { return Socket(accept(handle_, nullptr, nullptr)); }
    bool send(ByteSpan bytes) const { return write(handle_, bytes.data(), bytes.size()) > 0; }
    // The last byte of what has come; nothing if the call has ended.
    std::optional<Byte> receive() {
        const ssize_t count = read(handle_, buffer_.data(), buffer_.size());
        return count > 0 ? std::optional(buffer_[count - 1]) : std::nullopt;
    }

private:
    sockaddr* address() { return reinterpret_cast<sockaddr*>(&address_); }

    int handle_;
    sockaddr_in address_{AF_INET, 0, {htonl(INADDR_LOOPBACK)}};
    std::array<Byte, 1024> buffer_{};
};

}  // namespace multidrop
