#pragma once

#include <memory>
#include <string>
#include <string_view>

class QFileDevice;

namespace multidrop {

// A file that the user names, held open while it is filled. It replaces the old one at commit(),
// or not at all; "-", a device or a pipe is written directly. Failures throw Error.
class OutputFile {
public:
    explicit OutputFile(std::string path);
    ~OutputFile();

    QFileDevice& device() { return *file_; }
    void write(std::string_view bytes);
    // Throws if any write through device() has failed.
    void flush();
    void commit();

private:
    [[noreturn]] void fail() const;

    std::string path_;
    std::unique_ptr<QFileDevice> file_;
};

}  // namespace multidrop
