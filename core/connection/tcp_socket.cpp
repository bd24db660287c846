#include "core/connection/tcp_socket.h"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>

#include <QTcpSocket>
#include <chrono>

#include "core/device/duration.h"

namespace multidrop {
namespace {

constexpr int probeSeconds = 5;
constexpr int maxProbes = 11;

int descriptorOf(const QTcpSocket& socket) {
    return static_cast<int>(socket.socketDescriptor());
}

void setTcpOption(const QTcpSocket& socket, int option, int value) {
    setsockopt(descriptorOf(socket), IPPROTO_TCP, option, &value, sizeof value);
}

}  // namespace

void halfClose(const QTcpSocket& socket) {
    shutdown(descriptorOf(socket), SHUT_WR);
}

void probeWhenSilent(const QTcpSocket& socket) {
    setTcpOption(socket, TCP_KEEPIDLE, probeSeconds);
    setTcpOption(socket, TCP_KEEPINTVL, probeSeconds);
    setTcpOption(socket, TCP_KEEPCNT, maxProbes);
}

// TCP_USER_TIMEOUT would do this unasked, but it also ends the call of a peer that is not reading.
bool hasStoppedAnswering(const QTcpSocket& socket) {
    tcp_info state{};
    socklen_t size = sizeof state;
    if (getsockopt(descriptorOf(socket), IPPROTO_TCP, TCP_INFO, &state, &size) != 0) return false;
    const bool ignored = state.tcpi_retransmits >= 2 || state.tcpi_probes >= 2;
    return ignored && std::chrono::milliseconds(state.tcpi_last_ack_recv) >= 12s;
}

}  // namespace multidrop
