#include "core/connection/child_program.h"

#include <fcntl.h>
#include <pwd.h>
#include <sys/ioctl.h>
#include <termios.h>

#include <QDir>
#include <QFile>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <set>
#include <system_error>
#include <thread>

#include <algorithm>
#include "core/device/duration.h"
#include "core/device/error.h"

namespace multidrop {
namespace {

constexpr Duration hangUpGrace = 1s;

// Passes on the result of a system call, unless it failed.
int succeeded(int result) {
    if (result < 0) throw Error::failed(std::generic_category().message(errno));
    return result;
}

FileHandle duplicate(const FileHandle& handle) {
    return FileHandle(succeeded(fcntl(handle.get(), F_DUPFD_CLOEXEC, 0)));
}

QString userShell() {
    const passwd* account = getpwuid(getuid());
    const QString own = QFile::decodeName(account != nullptr ? account->pw_shell : "");
    const QString shell = qEnvironmentVariable("SHELL", own);
    return shell.isEmpty() ? "/bin/sh" : shell;
}

QProcessEnvironment terminalEnvironment(const TerminalType& terminal) {
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    // These terminals have only ASCII, so a compiler's curly quotes would come as garbage.
    if (const QString all = environment.value("LC_ALL"); !all.isEmpty()) {
        environment.insert("LANG", all);
    }
    environment.insert("LC_CTYPE", "C");
    environment.insert("TERM", QString::fromStdString(terminal.name));
    for (const char* stale : {"LC_ALL", "COLUMNS", "LINES", "COLORTERM"}) environment.remove(stale);
    return environment;
}

// Leaves out processes that have ended and only wait to be collected.
std::vector<pid_t> processesOf(pid_t session) {
    std::vector<pid_t> members;
    for (const QString& name : QDir("/proc").entryList({"[1-9]*"}, QDir::Dirs, QDir::NoSort)) {
        if (getsid(name.toInt()) != session) continue;
        QFile file("/proc/" + name + "/stat");
        if (!file.open(QFile::ReadOnly)) continue;
        const QByteArray status = file.readAll();
        if (!status.mid(status.lastIndexOf(')')).startsWith(") Z")) members.push_back(name.toInt());
    }
    return members;
}

// Signals each process once, those that start meanwhile too. Says whether all ended in time.
bool endProcesses(pid_t session, int number) {
    const auto deadline = std::chrono::steady_clock::now() + hangUpGrace;
    std::set<pid_t> told;
    while (std::chrono::steady_clock::now() < deadline) {
        const std::vector<pid_t> members = processesOf(session);
        if (members.empty()) return true;
        for (const pid_t member : members) {
            if (!told.insert(member).second) continue;
            kill(member, number);
            kill(member, SIGCONT);
        }
        std::this_thread::sleep_for(5ms);
    }
    return false;
}

}  // namespace

ChildProgram::ChildProgram(const std::string& command, const Attachment& attachment) {
    if (attachment.kind == Attachment::Kind::Pipes) {
        openPipes();
    } else {
        openPty(attachment);
    }
    for (const int ours : {input_.get(), output_.get()}) fcntl(ours, F_SETFL, O_NONBLOCK);
    readable_.setSocket(output_.get());
    writable_.setSocket(input_.get());
    start(command, attachment);
}

ChildProgram::~ChildProgram() {
    process_.disconnect();
    closeInput();
    readable_.setEnabled(false);
    output_ = {};
    endSession();
    process_.waitForFinished();
}

void ChildProgram::openPty(const Attachment& attachment) {
    output_ = FileHandle(succeeded(posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC)));
    succeeded(grantpt(output_.get()));
    succeeded(unlockpt(output_.get()));
    childInput_ =
        FileHandle(succeeded(open(ptsname(output_.get()), O_RDWR | O_NOCTTY | O_CLOEXEC)));
    input_ = duplicate(output_);
    childOutput_ = duplicate(childInput_);

    termios modes{};
    succeeded(tcgetattr(childInput_.get(), &modes));
    // These keyboards' backspace key sends BS, not DEL.
    modes.c_cc[VERASE] = '\b';
    if (attachment.kind == Attachment::Kind::RawPty) cfmakeraw(&modes);
    succeeded(tcsetattr(childInput_.get(), TCSANOW, &modes));
    const winsize size{.ws_row = static_cast<unsigned short>(attachment.terminal.rows),
                       .ws_col = static_cast<unsigned short>(attachment.terminal.columns)};
    succeeded(ioctl(childInput_.get(), TIOCSWINSZ, &size));
}

void ChildProgram::openPipes() {
    const auto join = [](FileHandle& reader, FileHandle& writer) {
        std::array<int, 2> ends{};
        succeeded(pipe2(ends.data(), O_CLOEXEC));
        reader = FileHandle(ends[0]);
        writer = FileHandle(ends[1]);
    };
    join(childInput_, input_);
    join(output_, childOutput_);
}

void ChildProgram::start(const std::string& command, const Attachment& attachment) {
    const Attachment::Kind kind = attachment.kind;
    if (kind == Attachment::Kind::Terminal) {
        process_.setProcessEnvironment(terminalEnvironment(attachment.terminal));
    }
    process_.setInputChannelMode(QProcess::ForwardedInputChannel);
    process_.setProcessChannelMode(QProcess::ForwardedChannels);
    process_.setChildProcessModifier([kind, in = childInput_.get(), out = childOutput_.get()] {
        setsid();
        if (kind != Attachment::Kind::Pipes) ioctl(in, TIOCSCTTY, 0);
        dup2(in, STDIN_FILENO);
        dup2(out, STDOUT_FILENO);
        if (kind != Attachment::Kind::RawPty) dup2(out, STDERR_FILENO);
        // A signal that this program ignores would stay ignored.
        for (int number = 1; number < NSIG; ++number) std::signal(number, SIG_DFL);
    });
    if (command.empty()) {
        process_.start(userShell(), {});
    } else {
        process_.start("/bin/sh", {"-c", QString::fromStdString(command)});
    }
    if (!process_.waitForStarted()) {
        throw Error::failed((process_.program() + ": " + process_.errorString()).toStdString());
    }
    session_ = process_.processId();
}

Bytes ChildProgram::read() {
    Bytes bytes(std::size_t{1} << 14U);
    bytes.resize(std::max<ssize_t>(::read(output_.get(), bytes.data(), bytes.size()), 0));
    return bytes;
}

std::size_t ChildProgram::write(ByteSpan bytes) {
    return std::max<ssize_t>(::write(input_.get(), bytes.data(), bytes.size()), 0);
}

void ChildProgram::closeInput() {
    writable_.setEnabled(false);
    input_ = {};
}

std::optional<Byte> ChildProgram::interruptCharacter() const {
    termios modes{};
    if (tcgetattr(childInput_.get(), &modes) != 0 || modes.c_cc[VINTR] == _POSIX_VDISABLE) {
        return std::nullopt;
    }
    return modes.c_cc[VINTR];
}

// Once the session is empty its number may be given to another, so it is forgotten.
void ChildProgram::endSession() {
    const auto session = static_cast<pid_t>(std::exchange(session_, 0));
    if (session > 0 && !endProcesses(session, SIGHUP)) endProcesses(session, SIGKILL);
}

}  // namespace multidrop
