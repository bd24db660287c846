#pragma once

#include <memory>
#include <string>
#include <string_view>

class QFileDevice;
class QIODevice;
class QSaveFile;
class QTemporaryFile;

// Files that are held open while they are filled, and are not there at all until they are whole.
// Failures throw Error, with the file's name and the system's reason.
namespace multidrop {

namespace platform {
class Stream;
}

class Output {
public:
    virtual ~Output();

    // For Qt's writers. It never fails them: the first failure waits for write() or flush().
    QIODevice& device();
    void write(std::string_view bytes);
    void flush();
    std::size_t size() const;

protected:
    Output();

private:
    class Buffer;

    virtual void put(std::string_view bytes) = 0;

    std::unique_ptr<Buffer> buffer_;
};

// A file that the user names. It replaces the old one at commit(), or not at all; "-", a device or
// a pipe is written directly.
class OutputFile final : public Output {
public:
    explicit OutputFile(std::string path);
    ~OutputFile() override;

    void commit();

private:
    void put(std::string_view bytes) override;

    std::string path_;
    std::unique_ptr<platform::Stream> stream_;
    std::unique_ptr<QSaveFile> replacement_;
};

// A file that the program names, in a folder that is made if need be.
class NewFile final : public Output {
public:
    explicit NewFile(std::string folder);
    ~NewFile() override;

    // Names it STEM.EXTENSION, or STEM-2 and so on, never replacing a file, and returns its path.
    // `stem` may be a host's text: only its letters and digits are kept.
    std::string commit(std::string_view stem, std::string_view extension);

private:
    void put(std::string_view bytes) override;

    std::string folder_;
    std::unique_ptr<QTemporaryFile> file_;
};

// With those above it, if they are missing too.
void makeFolder(const std::string& folder);
// To a file that is open unbuffered. `name` is for the message.
void writeAll(QFileDevice& file, std::string_view bytes, const std::string& name);

}  // namespace multidrop
