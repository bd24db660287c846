#include "core/connection/sockdev/platform.h"

#include <fcntl.h>
#include <linux/sockios.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <cerrno>

namespace multidrop::platform {
namespace {

bool mayPass(int error) {
    return error == EAGAIN || error == EINTR;
}

}  // namespace

OneWayCall::OneWayCall(int socket) : handle_(fcntl(socket, F_DUPFD_CLOEXEC, 0)) {}

OneWayCall::~OneWayCall() {
    if (handle_ >= 0) close(handle_);
}

std::size_t OneWayCall::send(ByteSpan bytes) {
    const ssize_t count = ::send(handle_, bytes.data(), bytes.size(), MSG_DONTWAIT | MSG_NOSIGNAL);
    if (count >= 0) return count;
    broken_ = broken_ || !mayPass(errno);
    return 0;
}

void OneWayCall::endOutput() const {
    shutdown(handle_, SHUT_WR);
}

OneWayCall::Ending OneWayCall::ending() {
    std::array<char, 4096> unwanted{};
    const ssize_t count = recv(handle_, unwanted.data(), unwanted.size(), MSG_DONTWAIT);
    if (broken_ || (count < 0 && !mayPass(errno))) return Ending::Broken;
    if (count != 0) return Ending::None;
    // A close that crossed the bytes in flight leaves them unacknowledged. The FIN counts as one.
    int unacknowledged = 0;
    ioctl(handle_, SIOCOUTQ, &unacknowledged);
    return unacknowledged > 1 ? Ending::Broken : Ending::Orderly;
}

}  // namespace multidrop::platform
