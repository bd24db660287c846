#pragma once

#include <optional>
#include <string>

class QProcess;

// All that depends on the operating system. This is the POSIX version.
namespace multidrop::platform {

// From now on SIGINT, SIGTERM and SIGHUP wake the event loop and make it quit, and a closed pipe
// is an error rather than the end of the program. Needs an application object.
void catchSignals();
bool interrupted();

bool hasDisplay();
bool standardErrorIsTerminal();

// What standard input has ready; nothing at its end.
std::optional<std::string> readStandardInput();
// Asks on the controlling terminal, without echo. Nothing if there is none.
std::optional<std::string> askPassword(const std::string& prompt);

// The process will run `command` in the system's shell, in a process group of its own.
void setShellCommand(QProcess& process, const std::string& command);
void killWithChildren(QProcess& process);

// Makes a serial port deliver a damaged character X as FF 00 X, a break as FF 00 00, and FF as
// FF FF. Says whether it could.
bool markSerialErrors(int handle);
// What to do about a serial port that may not be opened.
std::string serialPermissionAdvice(const std::string& device);

}  // namespace multidrop::platform
