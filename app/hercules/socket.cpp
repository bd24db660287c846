#include "app/hercules/socket.h"

#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <memory>
#include <system_error>

#include "core/device/error.h"

namespace multidrop::hercules {
namespace {

constexpr int socketFlags = SOCK_NONBLOCK | SOCK_CLOEXEC;

std::string systemError() {
    return std::generic_category().message(errno);
}

std::optional<std::size_t> bytesMoved(ssize_t result) {
    if (result > 0) return result;
    if (result < 0 && (errno == EAGAIN || errno == EINTR)) return 0;
    return std::nullopt;
}

}  // namespace

Socket Socket::listening(const std::string& host, std::uint16_t port) {
    addrinfo hints{};
    hints.ai_flags = AI_NUMERICHOST | AI_NUMERICSERV;
    hints.ai_socktype = SOCK_STREAM;
    addrinfo* found = nullptr;
    if (getaddrinfo(host.c_str(), std::to_string(port).c_str(), &hints, &found) != 0) {
        throw Error::badInput("lhost=" + host + " is not a numeric address, such as 127.0.0.1");
    }
    const std::unique_ptr<addrinfo, void (*)(addrinfo*)> address(found, freeaddrinfo);
    Socket made(socket(address->ai_family, SOCK_STREAM | socketFlags, 0));
    if (made.descriptor_ >= 0) made.enable(SOL_SOCKET, SO_REUSEADDR);
    if (made.descriptor_ < 0 ||
        bind(made.descriptor_, address->ai_addr, address->ai_addrlen) != 0 ||
        listen(made.descriptor_, SOMAXCONN) != 0) {
        const std::string cause = systemError();
        throw Error::failed("cannot listen on " + host + ":" + std::to_string(port) + ": " + cause);
    }
    return made;
}

std::pair<Socket, Socket> Socket::pair() {
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM | socketFlags, 0, ends.data()) != 0) {
        throw Error::failed("cannot make a socket: " + systemError());
    }
    return {Socket(ends[0]), Socket(ends[1])};
}

Socket& Socket::operator=(Socket&& other) noexcept {
    std::swap(descriptor_, other.descriptor_);
    return *this;
}

Socket::~Socket() {
    if (descriptor_ >= 0) close(descriptor_);
}

void Socket::enable(int level, int option) const {
    const int on = 1;
    setsockopt(descriptor_, level, option, &on, sizeof on);
}

std::optional<Socket> Socket::accept() const {
    Socket call(accept4(descriptor_, nullptr, nullptr, socketFlags));
    if (call.descriptor_ < 0) return std::nullopt;
    call.enable(IPPROTO_TCP, TCP_NODELAY);
    call.enable(SOL_SOCKET, SO_KEEPALIVE);
    return call;
}

std::string Socket::peer() const {
    sockaddr_storage storage{};
    auto* address = reinterpret_cast<sockaddr*>(&storage);
    socklen_t size = sizeof storage;
    std::array<char, NI_MAXHOST> host{};
    const bool known =
        getpeername(descriptor_, address, &size) == 0 &&
        getnameinfo(address, size, host.data(), host.size(), nullptr, 0, NI_NUMERICHOST) == 0;
    return known ? host.data() : "an unknown address";
}

std::optional<std::size_t> Socket::read(std::span<Byte> bytes) const {
    return bytesMoved(recv(descriptor_, bytes.data(), bytes.size(), 0));
}

std::optional<std::size_t> Socket::write(ByteSpan bytes) const {
    return bytesMoved(send(descriptor_, bytes.data(), bytes.size(), MSG_NOSIGNAL));
}

}  // namespace multidrop::hercules
