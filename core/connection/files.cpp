#include "core/connection/files.h"

#include <QDir>
#include <QFile>
#include <QFileInfo>
#include <QRegularExpression>
#include <QTemporaryFile>
#include <cstdio>

#include "core/connection/output_file.h"
#include "core/device/error.h"

namespace multidrop {
namespace {

Error cannotWrite(const std::string& path, const QFileDevice& file) {
    return Error::failed("cannot write " + path + ": " + file.errorString().toStdString());
}

}  // namespace

std::string readFile(const std::string& path, std::size_t limit) {
    QFile file(QString::fromStdString(path));
    if (path != "-" && QFileInfo(file).isDir()) throw Error::inFile(path, 0, "it is a folder");
    constexpr auto mode = QIODevice::ReadOnly | QIODevice::Unbuffered;
    if (!(path == "-" ? file.open(fileno(stdin), mode) : file.open(mode))) {
        throw Error::inFile(path, 0, file.errorString().toStdString());
    }
    const auto tooLarge = [&] {
        return Error::inFile(path, 0, "it is larger than " + std::to_string(limit >> 20U) + " MB");
    };
    const auto known = static_cast<std::size_t>(file.size());
    if (known > limit) throw tooLarge();

    // In pieces, so that a file with no end is refused before it costs twice the limit.
    std::vector<std::string> pieces;
    std::size_t total = 0;
    for (std::size_t wanted = known + 1;; wanted = 1U << 20U) {
        std::string piece(wanted, '\0');
        const qint64 count = file.read(piece.data(), static_cast<qint64>(wanted));
        if (count < 0) throw Error::inFile(path, 0, file.errorString().toStdString());
        if (count == 0) break;
        total += count;
        if (total > limit) throw tooLarge();
        piece.resize(count);
        if (piece.size() < wanted / 2) piece.shrink_to_fit();
        pieces.push_back(std::move(piece));
    }
    if (pieces.size() == 1) return std::move(pieces.front());
    std::string content;
    content.reserve(total);
    for (const std::string& piece : pieces) content += piece;
    return content;
}

void writeFile(const std::string& path, std::string_view content) {
    writeFile(path, [&](QIODevice& file) { file.write(content.data(), std::ssize(content)); });
}

void writeFile(const std::string& path, const std::function<void(QIODevice&)>& write) {
    OutputFile file(path);
    write(file.device());
    file.commit();
}

std::string writeNewFile(const std::string& folder, std::string_view stem,
                         std::string_view extension, const std::function<void(QIODevice&)>& write) {
    const QDir directory(QString::fromStdString(folder));
    if (!directory.mkpath(".")) throw Error::failed("cannot make the folder " + folder);
    static const QRegularExpression others("[^A-Za-z0-9]+");
    QString base = QString::fromUtf8(stem).left(60).split(others, Qt::SkipEmptyParts).join('-');
    if (base.isEmpty()) base = "output";

    QTemporaryFile file(directory.filePath(".multidrop-XXXXXX"));
    if (!file.open()) throw cannotWrite(folder, file);
    write(file);
    if (file.error() != QFileDevice::NoError || !file.flush()) throw cannotWrite(folder, file);
    file.setPermissions(QFile::ReadOwner | QFile::WriteOwner | QFile::ReadGroup | QFile::ReadOther);
    for (int n = 1;; ++n) {
        const QString suffix = n == 1 ? QString() : "-" + QString::number(n);
        const QString path = directory.filePath(base + suffix + "." + QString::fromUtf8(extension));
        const QFileInfo info(path);
        if (info.exists() || info.isSymLink()) continue;
        if (!file.rename(path)) throw cannotWrite(path.toStdString(), file);
        file.setAutoRemove(false);
        return path.toStdString();
    }
}

std::string extensionOf(const std::string& path) {
    return QFileInfo(QString::fromStdString(path)).suffix().toLower().toStdString();
}

}  // namespace multidrop
