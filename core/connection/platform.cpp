#include "core/connection/platform.h"

#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include <QFileInfo>
#include <QProcess>
#include <csignal>
#include <thread>

namespace multidrop::platform {

void setShellCommand(QProcess& process, const std::string& command) {
    process.setProgram("/bin/sh");
    process.setArguments({"-c", QString::fromStdString(command)});
    process.setChildProcessModifier([] {
        setpgid(0, 0);
        std::signal(SIGXFSZ, SIG_DFL);
    });
}

void killWithChildren(QProcess& process) {
    if (process.processId() > 0) kill(-static_cast<pid_t>(process.processId()), SIGKILL);
    process.kill();
}

std::string serialPortPath(const std::string& device) {
    const QFileInfo file(QString::fromStdString(device));
    if (file.exists() || file.isAbsolute()) return file.absoluteFilePath().toStdString();
    return "/dev/" + device;
}

bool setSerialInputModes(int handle) {
    termios modes{};
    if (tcgetattr(handle, &modes) != 0) return false;
    modes.c_iflag &= ~static_cast<tcflag_t>(IGNPAR | IGNBRK | BRKINT | ISTRIP | IXANY);
    modes.c_iflag |= PARMRK | INPCK;
    tcsetattr(handle, TCSANOW, &modes);
    return tcgetattr(handle, &modes) == 0 && (modes.c_iflag & PARMRK) != 0;
}

std::optional<int> serialOutputQueued(int handle) {
    int count = 0;
    if (ioctl(handle, TIOCOUTQ, &count) != 0) return std::nullopt;
    return count;
}

void drainSerialOutput(int handle, std::chrono::milliseconds limit) {
    constexpr std::chrono::milliseconds step{5};
    for (; serialOutputQueued(handle) > 0; limit -= step) {
        if (limit < step) {
            tcflush(handle, TCOFLUSH);
            return;
        }
        std::this_thread::sleep_for(step);
    }
    // What the UART itself holds is soon gone, unless it waits for CTS.
    termios modes{};
    if (tcgetattr(handle, &modes) == 0 && (modes.c_cflag & CRTSCTS) == 0) tcdrain(handle);
}

std::string serialPermissionAdvice(const std::string& device) {
    const QFileInfo file(QString::fromStdString(device));
    const std::string group = file.group().toStdString();
    if (file.groupId() == 0 || !file.permission(QFile::ReadGroup | QFile::WriteGroup)) {
        return "Permission denied. Only the user '" + file.owner().toStdString() +
               "' may use the port";
    }
    return "Permission denied. The port belongs to the group '" + group +
           "': join it with 'sudo usermod -aG " + group + " $USER', then log out and in again";
}

}  // namespace multidrop::platform
