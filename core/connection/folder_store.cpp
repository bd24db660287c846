#include "core/connection/folder_store.h"

#include <QDir>
#include <QFile>
#include <algorithm>

#include "core/connection/files.h"
#include "core/device/error.h"

namespace multidrop {

std::string FolderStore::pathOf(std::string_view name) const {
    checkItemName(name);
    return folder_ + "/" + std::string(name);
}

void FolderStore::makeFolder() const {
    if (!QDir().mkpath(QString::fromStdString(folder_))) {
        throw Error::failed("cannot make the folder " + folder_);
    }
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

void FolderStore::replace(std::string_view name, std::string_view content) {
    const std::string path = pathOf(name);
    makeFolder();
    writeFile(path, content);
}

void FolderStore::append(std::string_view name, std::string_view content) {
    const std::string path = pathOf(name);
    makeFolder();
    QFile file(QString::fromStdString(path));
    if (!file.open(QIODevice::Append | QIODevice::Unbuffered) ||
        file.write(content.data(), std::ssize(content)) != std::ssize(content)) {
        throw Error::failed("cannot write " + path + ": " + file.errorString().toStdString());
    }
}

void FolderStore::remove(std::string_view name) {
    QFile file(QString::fromStdString(pathOf(name)));
    if (file.exists() && !file.remove()) {
        throw Error::failed("cannot remove " + pathOf(name) + ": " +
                            file.errorString().toStdString());
    }
}

}  // namespace multidrop
