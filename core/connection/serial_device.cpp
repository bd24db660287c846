#include "core/connection/serial_device.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <termios.h>

#include <QFileInfo>
#include <cerrno>
#include <system_error>
#include <thread>

#include "core/device/error.h"

namespace multidrop {
namespace {

std::string permissionAdvice(const QFileInfo& file) {
    const std::string group = file.group().toStdString();
    if (file.groupId() == 0 || !file.permission(QFile::ReadGroup | QFile::WriteGroup)) {
        return "Permission denied. Only the user '" + file.owner().toStdString() +
               "' may use the port";
    }
    return "Permission denied. The port belongs to the group '" + group +
           "': join it with 'sudo usermod -aG " + group + " $USER', then log out and in again";
}

}  // namespace

SerialDevice::SerialDevice(const std::string& device, const std::function<void()>& vanished) {
    if (const std::string why = serialPortTrouble(device); !why.empty()) throw Error::failed(why);
    handle_ = FileHandle(open(path(device).c_str(), O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
    if (!handle_.isOpen() || flock(handle_.get(), LOCK_EX | LOCK_NB) != 0) {
        const bool taken = errno == EBUSY || errno == EWOULDBLOCK;
        throw Error::failed(taken ? "another program is using it"
                                  : std::generic_category().message(errno));
    }
    // Since Qt 6.7.1 QSerialPort does not notice a port that has vanished, but reads nothing from
    // it without end. The system marks such a port with POLLERR, which wakes this notifier.
    hangUp_.setSocket(handle_.get());
    QObject::connect(&hangUp_, &QSocketNotifier::activated, &hangUp_, vanished,
                     Qt::QueuedConnection);
    hangUp_.setEnabled(true);
}

std::string SerialDevice::path(const std::string& device) {
    const QFileInfo file(QString::fromStdString(device));
    if (file.exists() || file.isAbsolute()) return file.absoluteFilePath().toStdString();
    return "/dev/" + device;
}

bool SerialDevice::hasVanished() const {
    // With no events asked for, only a hang-up or an error is reported.
    pollfd port{.fd = handle_.get()};
    return poll(&port, 1, 0) > 0;
}

bool SerialDevice::markErrors() {
    termios modes{};
    if (tcgetattr(handle_.get(), &modes) != 0) return false;
    modes.c_iflag &= ~static_cast<tcflag_t>(IGNPAR | IGNBRK | BRKINT | ISTRIP | IXANY);
    modes.c_iflag |= PARMRK | INPCK;
    tcsetattr(handle_.get(), TCSANOW, &modes);
    return tcgetattr(handle_.get(), &modes) == 0 && (modes.c_iflag & PARMRK) != 0;
}

bool SerialDevice::isSending() const {
    int count = 0;
    return ioctl(handle_.get(), TIOCOUTQ, &count) == 0 && count > 0;
}

void SerialDevice::drain(std::chrono::milliseconds limit) {
    constexpr std::chrono::milliseconds step{5};
    for (; isSending(); limit -= step) {
        if (limit < step) {
            tcflush(handle_.get(), TCOFLUSH);
            return;
        }
        std::this_thread::sleep_for(step);
    }
    // What the UART itself holds is soon gone, unless it waits for CTS.
    termios modes{};
    if (tcgetattr(handle_.get(), &modes) == 0 && (modes.c_cflag & CRTSCTS) == 0) {
        tcdrain(handle_.get());
    }
}

std::string serialPortTrouble(const std::string& device) {
    const QFileInfo file(QString::fromStdString(SerialDevice::path(device)));
    if (!file.exists()) return "No such file or directory";
    if (file.isFile() || file.isDir()) return "it is not a serial port";
    return file.isReadable() && file.isWritable() ? "" : permissionAdvice(file);
}

}  // namespace multidrop
