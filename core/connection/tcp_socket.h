#pragma once

class QTcpSocket;

// What a TCP line needs of the system beyond QTcpSocket. This is the Linux version.
namespace multidrop {

// The far end reads the end of its input, and can still send.
void halfClose(const QTcpSocket& socket);
// The system probes a silent peer, and gives up one that answers nothing for a minute.
void probeWhenSilent(const QTcpSocket& socket);
// Whether the peer's system has ignored data or probes for some seconds, as one that is switched
// off does. A program that is merely slow, or never reads, still has its system answer for it.
bool hasStoppedAnswering(const QTcpSocket& socket);

}  // namespace multidrop
