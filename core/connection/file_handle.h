#pragma once

#include <unistd.h>

#include <utility>

namespace multidrop {

// Owns a POSIX file descriptor.
class FileHandle {
public:
    FileHandle() = default;
    explicit FileHandle(int handle) : handle_(handle) {}
    FileHandle(FileHandle&& other) noexcept : handle_(std::exchange(other.handle_, -1)) {}
    FileHandle& operator=(FileHandle&& other) noexcept {
        std::swap(handle_, other.handle_);
        return *this;
    }
    ~FileHandle() {
        if (isOpen()) close(handle_);
    }

    int get() const { return handle_; }
    bool isOpen() const { return handle_ >= 0; }

private:
    int handle_ = -1;
};

}  // namespace multidrop
