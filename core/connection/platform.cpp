#include "core/connection/platform.h"

#include <fcntl.h>
#include <termios.h>
#include <unistd.h>

#include <QCoreApplication>
#include <QFileInfo>
#include <QProcess>
#include <QSocketNotifier>
#include <array>
#include <cerrno>
#include <csignal>

namespace multidrop::platform {
namespace {

volatile std::sig_atomic_t signalled = 0;
std::array<int, 2> wakePipe{-1, -1};

extern "C" void onSignal(int number) {
    // A second one ends a program that is stuck.
    if (signalled != 0) _exit(128 + number);
    signalled = 1;
    [[maybe_unused]] const auto written = write(wakePipe[1], "!", 1);
}

}  // namespace

void catchSignals() {
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    if (pipe2(wakePipe.data(), O_CLOEXEC | O_NONBLOCK) != 0) return;
    auto* notifier =
        new QSocketNotifier(wakePipe[0], QSocketNotifier::Read, QCoreApplication::instance());
    QObject::connect(notifier, &QSocketNotifier::activated, [notifier] {
        notifier->setEnabled(false);
        QCoreApplication::exit();
    });
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
        // One that the caller ignores, as nohup does, stays ignored.
        if (std::signal(number, onSignal) == SIG_IGN && number == SIGHUP)
            std::signal(number, SIG_IGN);
    }
}

bool interrupted() {
    return signalled != 0;
}

bool hasDisplay() {
    return !qEnvironmentVariableIsEmpty("DISPLAY") ||
           !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") ||
           !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
}

bool standardErrorIsTerminal() {
    return isatty(STDERR_FILENO) != 0;
}

std::optional<std::string> readStandardInput() {
    std::string text(1U << 16U, '\0');
    const ssize_t count = read(STDIN_FILENO, text.data(), text.size());
    if (count < 0 && (errno == EINTR || errno == EAGAIN)) return "";
    if (count <= 0) return std::nullopt;
    text.resize(count);
    return text;
}

std::optional<std::string> askPassword(const std::string& prompt) {
    const int terminal = open("/dev/tty", O_RDWR | O_CLOEXEC);
    if (terminal < 0) return std::nullopt;
    termios normal{};
    tcgetattr(terminal, &normal);
    termios quiet = normal;
    // Ctrl-C ends the line instead of the program, so that the echo is always put back.
    quiet.c_lflag = (quiet.c_lflag & ~static_cast<tcflag_t>(ECHO | ISIG)) | ECHONL;
    quiet.c_cc[VEOL] = normal.c_cc[VINTR];
    tcsetattr(terminal, TCSAFLUSH, &quiet);
    [[maybe_unused]] const auto written = write(terminal, prompt.data(), prompt.size());
    std::string password;
    char c = 0;
    const auto cancel = static_cast<char>(normal.c_cc[VINTR]);
    while (read(terminal, &c, 1) == 1 && c != '\n' && c != cancel) password += c;
    tcsetattr(terminal, TCSAFLUSH, &normal);
    close(terminal);
    if (c != cancel) return password;
    std::raise(SIGINT);
    return std::nullopt;
}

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

bool markSerialErrors(int handle) {
    termios modes{};
    if (tcgetattr(handle, &modes) != 0) return false;
    modes.c_iflag &= ~static_cast<tcflag_t>(IGNPAR | IGNBRK | BRKINT | ISTRIP);
    modes.c_iflag |= PARMRK | INPCK;
    tcsetattr(handle, TCSANOW, &modes);
    return tcgetattr(handle, &modes) == 0 && (modes.c_iflag & PARMRK) != 0;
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
