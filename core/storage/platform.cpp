#include "core/storage/platform.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include <QCoreApplication>
#include <QSocketNotifier>
#include <array>
#include <cerrno>
#include <climits>
#include <csignal>
#include <system_error>

#include "core/device/error.h"

namespace multidrop::platform {
namespace {

volatile std::sig_atomic_t signalled = 0;
std::array<int, 2> wakePipe{-1, -1};

// It can only be read by setting it, which is safe before there are threads.
const mode_t creationMask = [] {
    const mode_t mask = umask(0);
    umask(mask);
    return mask;
}();

extern "C" void onSignal(int number) {
    // A second signal ends a program that is stuck. A shell that is closed sends SIGHUP twice.
    if (signalled != 0 && number != SIGHUP) _exit(128 + number);
    signalled = 1;
    [[maybe_unused]] const auto written = write(wakePipe[1], "!", 1);
}

}  // namespace

void reserveStandardStreams() {
    for (const int handle : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        // For reading only, so that writing to it still fails.
        if (fcntl(handle, F_GETFD) < 0) open("/dev/null", O_RDONLY);
    }
}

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

void stopIfInterrupted() {
    if (interrupted()) throw Error::failed("interrupted");
}

void leaveProcessGroup() {
    setsid();
}

bool hasDisplay() {
    return !qEnvironmentVariableIsEmpty("DISPLAY") ||
           !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") ||
           !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
}

bool standardErrorIsTerminal() {
    return isatty(STDERR_FILENO) != 0;
}

int standardInputHandle() {
    return STDIN_FILENO;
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

Stream::Stream(std::string path, Way way) : path_(std::move(path)), way_(way), handle_(open()) {
    struct stat status {};
    plain_ = fstat(handle_, &status) == 0 && S_ISREG(status.st_mode);
    if (plain_) size_ = status.st_size;
}

Stream::~Stream() {
    if (path_ != "-") close(handle_);
}

int Stream::open() const {
    if (path_ == "-") return way_ == Way::In ? STDIN_FILENO : STDOUT_FILENO;
    // Without O_NONBLOCK a named pipe waits for its other end, deaf to signals.
    const int mode = way_ == Way::In ? O_RDONLY : O_WRONLY | O_APPEND;
    for (;;) {
        const int handle = ::open(path_.c_str(), mode | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
        if (handle >= 0) return handle;
        const int number = errno;
        struct stat status {};
        if (number != ENXIO || stat(path_.c_str(), &status) != 0 || !S_ISFIFO(status.st_mode))
            fail(number);
        stopIfInterrupted();
        poll(nullptr, 0, 20);
    }
}

std::size_t Stream::read(std::span<char> room) {
    for (;;) {
        awaitReady();
        const ssize_t count = ::read(handle_, room.data(), room.size());
        if (count >= 0) return count;
        if (errno != EINTR && errno != EAGAIN) fail(errno);
    }
}

void Stream::write(std::string_view bytes) {
    while (!bytes.empty()) {
        awaitReady();
        // A pipe that is ready takes so much without waiting.
        std::string_view some = plain_ ? bytes : bytes.substr(0, PIPE_BUF);
        // Standard error may share the pipe, and a message should not fall inside a line.
        if (some.size() < bytes.size() && some.find('\n') != std::string_view::npos) {
            some = some.substr(0, some.rfind('\n') + 1);
        }
        const ssize_t count = ::write(handle_, some.data(), some.size());
        if (count < 0 && errno != EINTR && errno != EAGAIN) fail(errno);
        if (count > 0) bytes.remove_prefix(count);
    }
}

void Stream::awaitReady() const {
    constexpr int lastWait = 2000;  // ms
    while (!plain_) {
        const bool ending = interrupted();
        if (way_ == Way::In) stopIfInterrupted();
        const short event = way_ == Way::In ? POLLIN : POLLOUT;
        std::array<pollfd, 2> waits{{{handle_, event, 0}, {wakePipe[0], POLLIN, 0}}};
        const int ready = ending ? poll(waits.data(), 1, lastWait) : poll(waits.data(), 2, -1);
        if (ready < 0 && errno != EINTR) fail(errno);
        if (ready == 0) fail(EINTR);
        if (waits[0].revents != 0) return;
    }
}

void Stream::fail(int number) const {
    const std::string reason = number == EINTR    ? "interrupted while nothing was reading it"
                               : number == EISDIR ? "it is a folder"
                                                  : std::generic_category().message(number);
    if (way_ == Way::In) throw Error::inFile(path_, 0, reason);
    throw Error::failed("cannot write " + (path_ == "-" ? "standard output" : path_) + ": " +
                        reason);
}

bool isStream(const std::string& path) {
    // These may lead to a plain file, but one that the shell has opened, perhaps to append to.
    if (path == "-" || path == "/dev/stdout" || path == "/dev/stderr" ||
        path.starts_with("/dev/fd/"))
        return true;
    struct stat status {};
    return stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode);
}

void giveUsualPermissions(int handle) {
    fchmod(handle, 0666U & ~creationMask);
}

}  // namespace multidrop::platform
