#pragma once

#include <QFile>
#include <memory>
#include <string>
#include <string_view>

namespace multidrop {

// A private file that one process holds at a time. The system frees the lock when that process
// ends, however it ends. This is the POSIX version. Failures throw Error with the system's reason.
class LockedFile {
public:
    // Makes a new file, whose name is the time, six random letters and `suffix`.
    static std::unique_ptr<LockedFile> create(const std::string& folder, const std::string& suffix);
    // Null if another process holds the file, or has just removed it.
    static std::unique_ptr<LockedFile> take(const std::string& path);

    LockedFile(int handle, std::string path);

    const std::string& path() const { return path_; }
    std::size_t size() const { return size_; }
    // The whole file. The view lasts as long as this object.
    std::string_view content();
    // Writes `bytes` at `offset`, as the new end of the file. If that fails, the file ends at
    // `offset`.
    void writeFrom(std::size_t offset, std::string_view bytes);
    // Waits until the file and its name are on the disk.
    void sync();
    // Takes the other file's name, in one step, once this one is on the disk.
    void replace(const LockedFile& other);
    void remove();

private:
    QFile file_;
    std::string path_;
    std::size_t size_;
    bool dataSynced_ = true;
    bool nameSynced_ = false;
};

}  // namespace multidrop
