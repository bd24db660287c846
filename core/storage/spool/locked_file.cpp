#include "core/storage/spool/locked_file.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <QDateTime>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <system_error>

#include "core/device/error.h"
#include "core/storage/receipt.h"

namespace multidrop {
namespace {

Error systemError(int number = errno) {
    return Error::failed(std::generic_category().message(number));
}

// A file may have been removed between its opening and its locking.
std::unique_ptr<LockedFile> locked(int handle, const std::string& path) {
    const int result = flock(handle, LOCK_EX | LOCK_NB) == 0 ? 0 : errno;
    auto file = std::make_unique<LockedFile>(handle, path);
    if (result != 0 && result != EWOULDBLOCK) throw systemError(result);
    struct stat status {};
    if (result != 0 || fstat(handle, &status) != 0 || status.st_nlink == 0) return nullptr;
    return file;
}

}  // namespace

std::unique_ptr<LockedFile> LockedFile::create(const std::string& folder,
                                               const std::string& suffix) {
    const QString time = QDateTime::currentDateTimeUtc().toString("yyyyMMdd-HHmmss.zzz");
    const std::string pattern = folder + "/" + time.toStdString() + "-XXXXXX" + suffix;
    // A rescue in another process may take the empty file before it is locked here.
    while (true) {
        std::string path = pattern;
        const int handle = mkostemps(path.data(), static_cast<int>(suffix.size()), O_CLOEXEC);
        if (handle < 0) throw systemError();
        if (auto file = locked(handle, path)) return file;
    }
}

std::unique_ptr<LockedFile> LockedFile::take(const std::string& path) {
    const int handle = open(path.c_str(), O_RDWR | O_CLOEXEC | O_NOFOLLOW);
    if (handle >= 0) return locked(handle, path);
    if (errno == ENOENT) return nullptr;
    throw systemError();
}

LockedFile::LockedFile(int handle, std::string path) : path_(std::move(path)) {
    if (!file_.open(handle, QIODevice::ReadWrite | QIODevice::Unbuffered, QFile::AutoCloseHandle)) {
        throw Error::failed(file_.errorString().toStdString());
    }
    size_ = static_cast<std::size_t>(file_.size());
}

std::string_view LockedFile::content() {
    if (size_ == 0) return {};
    const uchar* bytes = file_.map(0, file_.size());
    if (bytes == nullptr) throw Error::failed(file_.errorString().toStdString());
    return {reinterpret_cast<const char*>(bytes), size_};
}

void LockedFile::writeFrom(std::size_t offset, std::string_view bytes) {
    const int handle = file_.handle();
    if (offset < size_ && ftruncate(handle, static_cast<off_t>(offset)) != 0) throw systemError();
    size_ = offset;
    dataSynced_ = false;
    while (!bytes.empty()) {
        const ssize_t count = pwrite(handle, bytes.data(), bytes.size(), static_cast<off_t>(size_));
        if (count < 0 && errno == EINTR) continue;
        if (count < 0) {
            const int reason = errno;
            if (ftruncate(handle, static_cast<off_t>(offset)) == 0) size_ = offset;
            throw systemError(reason);
        }
        size_ += static_cast<std::size_t>(count);
        bytes.remove_prefix(static_cast<std::size_t>(count));
    }
}

void LockedFile::sync() {
    if (!dataSynced_ && fdatasync(file_.handle()) != 0) throw systemError();
    if (!nameSynced_) syncFolder(std::filesystem::path(path_).parent_path());
    dataSynced_ = nameSynced_ = true;
}

void LockedFile::replace(const LockedFile& other) {
    sync();
    if (std::rename(path_.c_str(), other.path_.c_str()) != 0) throw systemError();
    path_ = other.path_;
    nameSynced_ = false;
}

void LockedFile::remove() {
    unlink(path_.c_str());
}

}  // namespace multidrop
