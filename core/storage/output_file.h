#pragma once

#include <QIODevice>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "core/device/error.h"

class QFileDevice;
class QSaveFile;
class QTemporaryFile;

// Files that are held open while they are filled, and are not there at all until they are whole.
// Failures throw Error, with the file's name and the system's reason.
namespace multidrop {

namespace platform {
class Stream;
}

// Where bytes go: a base for the two kinds of file below.
class Output : private QIODevice {
public:
    // The device for Qt's writers. It never fails them: a failure waits for write() or check().
    QIODevice& device() { return *this; }
    void write(std::string_view bytes);
    // Throws the first failure, if there has been one.
    void check() const;
    std::size_t bytesWritten() const { return size_; }
    // Call this once all is written, just before commit(): see receipt.h. A stream has none.
    virtual std::string receipt() = 0;

protected:
    Output() { QIODevice::open(WriteOnly | Unbuffered); }

private:
    virtual void put(std::string_view bytes) = 0;

    bool isSequential() const final { return true; }
    qint64 readData(char* /*data*/, qint64 /*count*/) final { return -1; }
    qint64 writeData(const char* data, qint64 count) final;

    std::size_t size_ = 0;
    std::optional<Error> failure_;
};

// A file that the user names. It replaces the old one at commit(), or not at all; "-", a device or
// a pipe is written directly.
class OutputFile final : public Output {
public:
    explicit OutputFile(std::string path);
    ~OutputFile() override;

    std::string receipt() override;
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

    std::string receipt() override;
    // Names the file STEM.EXTENSION, or STEM-2 and so on, never replacing a file, and returns its
    // path. `stem` may be a host's text: only its letters and digits are kept.
    std::string commit(std::string_view stem, std::string_view extension);

private:
    void put(std::string_view bytes) override;

    std::string folder_;
    std::unique_ptr<QTemporaryFile> file_;
};

// Makes a folder, and any of its parents that are missing.
void makeFolder(const std::string& folder);
// Writes every byte to an open file. `name` is what an Error calls the file.
void writeAll(QFileDevice& file, std::string_view bytes, const std::string& name);
// Appends to a file that is open unbuffered, and takes back a part if the whole does not fit.
void appendWhole(QFileDevice& file, std::string_view bytes);

}  // namespace multidrop
