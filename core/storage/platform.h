#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

// What the operating system does for signals, standard streams and files.
// This is the POSIX version.
namespace multidrop::platform {

// If a standard stream is closed, the next file to be opened would take its place. Call it first.
void reserveStandardStreams();

// From now on SIGINT, SIGTERM and SIGHUP wake the event loop and make it quit, and a closed pipe
// is an error rather than the end of the program. Needs an application object.
void catchSignals();
bool interrupted();
// Throws Error if one has come.
void stopIfInterrupted();
// For a child, before it starts its program: the keyboard's signals will not reach it.
void leaveProcessGroup();

bool hasDisplay();
bool standardErrorIsTerminal();

// For QSocketNotifier.
int standardInputHandle();
// What standard input has ready; nothing at its end.
std::optional<std::string> readStandardInput();
// Asks on the controlling terminal, without echo. Nothing if there is none.
std::optional<std::string> askPassword(const std::string& prompt);

// A file, pipe or device that is read or written directly; "-" is standard input or output.
// A signal ends any wait for it. Failures throw Error, with its name and the system's reason.
class Stream {
public:
    enum class Way { In, Out };

    Stream(std::string path, Way way);
    Stream(const Stream&) = delete;
    Stream& operator=(const Stream&) = delete;
    ~Stream();

    // Of a plain file; else 0.
    std::size_t size() const { return size_; }
    // Returns how many bytes came: 0 at the end.
    std::size_t read(std::span<char> room);
    // After a signal it goes on for as long as the reader does.
    void write(std::string_view bytes);

private:
    int open() const;
    void awaitReady() const;
    [[noreturn]] void fail(int number) const;

    std::string path_;
    Way way_;
    int handle_;
    bool plain_ = false;
    std::size_t size_ = 0;
};

// Whether output to `path` goes through a Stream, since there is no file to replace.
bool isStream(const std::string& path);
// Gives a temporary file the permissions of any other new file.
void giveUsualPermissions(int handle);

}  // namespace multidrop::platform
