#include "core/storage/folder_store.h"

#include <QDir>
#include <QFile>
#include <algorithm>

#include <QLockFile>
#include "core/device/error.h"
#include "core/storage/files.h"
#include "core/storage/output_file.h"

namespace multidrop {

std::string FolderStore::pathOf(std::string_view name) const {
    checkItemName(name);
    return folder_ + "/" + std::string(name);
}

std::string FolderStore::pathToWrite(std::string_view name) const {
    std::string path = pathOf(name);
    const QFileInfo info(QString::fromStdString(path));
    if (info.isSymLink() || (info.exists() && !info.isFile())) {
        throw Error::failed("cannot write " + path + ": it is " +
                            (info.isSymLink() ? "a symbolic link" : "not a plain file"));
    }
    makeFolder(folder_);
    return path;
}

std::vector<std::string> FolderStore::list() const {
    std::vector<std::string> names;
    for (const QString& name : QDir(QString::fromStdString(folder_)).entryList(QDir::Files)) {
        names.push_back(name.toStdString());
    }
    std::ranges::sort(names);
    return names;
}

std::optional<std::string> FolderStore::read(std::string_view name) const {
    const std::string path = pathOf(name);
    if (!QFileInfo(QString::fromStdString(path)).isFile()) return std::nullopt;
    return readFile(path);
}

std::optional<std::string> FolderStore::readText(std::string_view name) const {
    std::optional<std::string> bytes = read(name);
    if (!bytes) return std::nullopt;
    // The program's own items are UTF-8, whatever encoding is named for the user's.
    TextOptions options = text_;
    if (QByteArrayView(*bytes).isValidUtf8()) options.encoding.reset();
    std::optional<std::string> text = decodeText(name, *bytes, options);
    return std::move(text ? text : bytes);
}

void FolderStore::replace(std::string_view name, std::string_view content) {
    writeFile(pathToWrite(name), content);
}

void FolderStore::append(std::string_view name, std::string_view content) {
    const std::string path = pathToWrite(name);
    QFile file(QString::fromStdString(path));
    if (!file.open(QIODevice::Append | QIODevice::Unbuffered)) {
        throw Error::failed("cannot write " + path + ": " + file.errorString().toStdString());
    }
    appendWhole(file, content);
}

void FolderStore::remove(std::string_view name) {
    QFile file(QString::fromStdString(pathOf(name)));
    if (file.exists() && !file.remove()) {
        throw Error::failed("cannot remove " + pathOf(name) + ": " +
                            file.errorString().toStdString());
    }
}

// Where no lock file can be made, the write that follows gives the better message.
std::shared_ptr<void> FolderStore::lock(std::string_view name) {
    checkItemName(name);
    makeFolder(folder_);
    auto lock = std::make_shared<QLockFile>(
        QString::fromStdString(folder_ + "/." + std::string(name) + ".lock"));
    lock->setStaleLockTime(0);
    if (!lock->tryLock(0) && lock->error() == QLockFile::LockFailedError) return nullptr;
    return lock;
}

}  // namespace multidrop
