#pragma once

#include <QSocketNotifier>
#include <chrono>
#include <functional>
#include <string>

#include "core/connection/file_handle.h"

namespace multidrop {

// What a serial line needs of the system beyond QSerialPort, through a second handle on the port.
// This is the POSIX version.
class SerialDevice {
public:
    // Opens the port and locks it with flock(), as picocom and tio do, without changing it.
    // `vanished` is called when it is unplugged, and may destroy this. Throws Error with the
    // reason.
    SerialDevice(const std::string& device, const std::function<void()>& vanished);

    // The file of a port that was named by its path, or by its name alone.
    static std::string path(const std::string& device);

    bool hasVanished() const;
    // Makes the port deliver a damaged character X as FF 00 X, a break as FF 00 00, and FF as
    // FF FF, and says whether it could. After X-OFF, only X-ON will start its output again.
    bool markErrors();
    // Whether the system has characters yet to send.
    bool isSending() const;
    // Waits for those characters, for `limit` at most, and throws the rest away.
    void drain(std::chrono::milliseconds limit);

private:
    FileHandle handle_;
    QSocketNotifier hangUp_{QSocketNotifier::Exception};
};

// Why the port cannot be opened and what to do about it; empty if nothing is known against it.
std::string serialPortTrouble(const std::string& device);

}  // namespace multidrop
