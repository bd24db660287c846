#pragma once

#include <chrono>
#include <optional>
#include <string>

class QProcess;

// What the operating system does for child processes and serial ports. This is the POSIX version.
namespace multidrop::platform {

// The process will run `command` in the system's shell, in a process group of its own.
void setShellCommand(QProcess& process, const std::string& command);
void killWithChildren(QProcess& process);

// The file of a serial port that was named by its path, or by its name alone.
std::string serialPortPath(const std::string& device);
// Makes a serial port deliver a damaged character X as FF 00 X, a break as FF 00 00, and FF as
// FF FF, and says whether it could. After X-OFF, only X-ON will start its output again.
bool setSerialInputModes(int handle);
// Characters that the system has yet to send; nothing if the port is gone.
std::optional<int> serialOutputQueued(int handle);
// Waits for them, for `limit` at most, and throws the rest away.
void drainSerialOutput(int handle, std::chrono::milliseconds limit);
// What to do about a serial port that may not be opened.
std::string serialPermissionAdvice(const std::string& device);

}  // namespace multidrop::platform
