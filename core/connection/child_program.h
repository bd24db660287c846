#pragma once

#include <QProcess>
#include <QSocketNotifier>
#include <optional>
#include <string>

#include "core/codes/bytes.h"
#include "core/connection/file_handle.h"
#include "core/device/host.h"

namespace multidrop {

// What a program's standard streams are joined to.
struct Attachment {
    enum class Kind {
        Terminal,  // an ordinary pty, which echoes and edits lines
        RawPty,    // a pty that passes bytes as they are; standard error stays this program's
        Pipes,     // one for input, and one for output and errors
    };

    Kind kind = Kind::Pipes;
    TerminalType terminal;  // for Kind::Terminal
};

// A shell command that runs in a session of its own. This is the POSIX version, which finds the
// session's processes in Linux's /proc. No call waits, but for the two that end processes.
class ChildProgram {
public:
    // With no command, the user's shell. Throws Error if the system cannot start it.
    ChildProgram(const std::string& command, const Attachment& attachment);
    ChildProgram(const ChildProgram&) = delete;
    ChildProgram& operator=(const ChildProgram&) = delete;
    // Hangs up, and ends the session.
    ~ChildProgram();

    QProcess& process() { return process_; }
    // Both start disabled.
    QSocketNotifier& readable() { return readable_; }
    QSocketNotifier& writable() { return writable_; }

    // Some of the output that is waiting; empty if none is.
    Bytes read();
    // Returns how many of the bytes the program's input had room for.
    std::size_t write(ByteSpan bytes);
    // On pipes, the program then reads the end of its input.
    void closeInput();
    // The character that interrupts the program, which it may have changed.
    std::optional<Byte> interruptCharacter() const;
    // Sends SIGHUP to every process of the session, and SIGKILL to any still there a second later.
    // A process that has made a session of its own is left alone.
    void endSession();

private:
    void openPty(const Attachment& attachment);
    void openPipes();
    void start(const std::string& command, const Attachment& attachment);

    FileHandle input_;
    FileHandle output_;
    // The program's ends are kept open here too, so that only its exit ends the call.
    FileHandle childInput_;
    FileHandle childOutput_;
    QSocketNotifier readable_{QSocketNotifier::Read};
    QSocketNotifier writable_{QSocketNotifier::Write};
    QProcess process_;
    qint64 session_ = 0;
};

}  // namespace multidrop
