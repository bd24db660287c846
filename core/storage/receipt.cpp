#include "core/storage/receipt.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <QDir>
#include <QDirIterator>

#include "core/codes/text.h"

namespace multidrop {
namespace {

std::string identityOf(const struct stat& status) {
    return std::to_string(status.st_ino) + "," + std::to_string(status.st_size) + "," +
           std::to_string(status.st_mtim.tv_sec) + "." + std::to_string(status.st_mtim.tv_nsec);
}

}  // namespace

std::string receiptFor(int handle, const std::string& folder) {
    struct stat status {};
    if (fsync(handle) != 0 || fstat(handle, &status) != 0) return {};
    return identityOf(status) + " " +
           QDir(QString::fromStdString(folder)).absolutePath().toStdString();
}

bool isDelivered(std::string_view receipt) {
    const std::string_view identity = takeWord(receipt);
    QDirIterator files(QString::fromStdString(std::string(receipt)), QDir::Files);
    while (files.hasNext()) {
        struct stat status {};
        const bool found = stat(QFile::encodeName(files.next()).constData(), &status) == 0;
        if (found && identityOf(status) == identity) return true;
    }
    return false;
}

void syncReceipt(std::string_view receipt) {
    takeWord(receipt);
    syncFolder(std::string(receipt));
}

// Some file systems cannot sync a folder, and there is nothing more to try on those.
void syncFolder(const std::string& folder) {
    const int handle = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (handle < 0) return;
    fsync(handle);
    close(handle);
}

}  // namespace multidrop
