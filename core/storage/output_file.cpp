#include "core/storage/output_file.h"

#include <QDir>
#include <QFileInfo>
#include <QRegularExpression>
#include <QSaveFile>
#include <QTemporaryFile>
#include <algorithm>
#include <filesystem>

#include "core/device/error.h"
#include "core/storage/platform.h"
#include "core/storage/receipt.h"

namespace multidrop {
namespace {

// Qt gives no reason for a short write, but does when it tries the rest.
Error cannotWrite(const std::string& name, QFileDevice& file) {
    if (file.isOpen()) file.flush();
    return Error::failed("cannot write " + name + ": " + file.errorString().toStdString());
}

// When a rename fails Qt copies the file instead, over any that has just appeared, unless it is
// sequential.
class RenamedOnly final : public QTemporaryFile {
public:
    using QTemporaryFile::QTemporaryFile;
    bool isSequential() const override { return true; }
};

}  // namespace

// Qt's writers ignore a short write, and no exception may pass through them.
qint64 Output::writeData(const char* data, qint64 count) {
    try {
        if (!failure_) put({data, static_cast<std::size_t>(count)});
    } catch (const Error& error) {
        failure_ = error;
    }
    size_ += count;
    return count;
}

void Output::write(std::string_view bytes) {
    writeData(bytes.data(), std::ssize(bytes));
    check();
}

void Output::check() const {
    if (failure_) throw Error(*failure_);
}

OutputFile::OutputFile(std::string path) : path_(std::move(path)) {
    if (platform::isStream(path_)) {
        stream_ = std::make_unique<platform::Stream>(path_, platform::Stream::Way::Out);
        return;
    }
    // Qt would take a leading colon for one of its resources.
    replacement_ = std::make_unique<QSaveFile>(
        QString::fromStdString(path_.starts_with(':') ? "./" + path_ : path_));
    if (replacement_->open(QFile::WriteOnly)) return;
    std::string reason = cannotWrite(path_, *replacement_).what();
    const QFileInfo file(QString::fromStdString(path_));
    if (file.isWritable() && !QFileInfo(file.canonicalPath()).isWritable())
        reason += "; its folder is read-only, and a file is replaced by making a new one beside it";
    throw Error::failed(reason);
}

OutputFile::~OutputFile() = default;

void OutputFile::put(std::string_view bytes) {
    if (stream_) return stream_->write(bytes);
    writeAll(*replacement_, bytes, path_);
}

std::string OutputFile::receipt() {
    check();
    if (!replacement_) return {};
    if (!replacement_->flush()) throw cannotWrite(path_, *replacement_);
    const QFileInfo file(QString::fromStdString(path_));
    const QString folder = file.exists() ? file.canonicalPath() : file.path();
    return receiptFor(replacement_->handle(), folder.toStdString());
}

void OutputFile::commit() {
    check();
    if (replacement_ && !(replacement_->flush() && replacement_->commit()))
        throw cannotWrite(path_, *replacement_);
}

NewFile::NewFile(std::string folder)
    : folder_(std::move(folder)),
      file_(std::make_unique<RenamedOnly>(
          QDir(QString::fromStdString(folder_)).filePath(".multidrop-XXXXXX"))) {
    makeFolder(folder_);
    if (!file_->open()) throw cannotWrite("in " + folder_, *file_);
}

NewFile::~NewFile() = default;

void NewFile::put(std::string_view bytes) {
    writeAll(*file_, bytes, "in " + folder_);
}

std::string NewFile::receipt() {
    check();
    if (!file_->flush()) throw cannotWrite("in " + folder_, *file_);
    return receiptFor(file_->handle(), folder_);
}

std::string NewFile::commit(std::string_view stem, std::string_view extension) {
    check();
    if (!file_->flush()) throw cannotWrite("in " + folder_, *file_);
    static const QRegularExpression others("[^A-Za-z0-9]+");
    QString base = QString::fromUtf8(stem).left(60).split(others, Qt::SkipEmptyParts).join('-');
    base = QDir(QString::fromStdString(folder_)).filePath(base.isEmpty() ? "output" : base);
    platform::giveUsualPermissions(file_->handle());
    // Asking for its name gives the file one, without which a failed rename would lose it.
    static_cast<void>(file_->fileName());
    for (int n = 1;; ++n) {
        const QString number = n == 1 ? QString() : "-" + QString::number(n);
        const QString path = base + number + "." + QString::fromUtf8(extension);
        if (file_->rename(path)) {
            file_->setAutoRemove(false);
            return path.toStdString();
        }
        if (const QFileInfo taken(path); !taken.exists() && !taken.isSymLink())
            throw cannotWrite(path.toStdString(), *file_);
    }
}

void makeFolder(const std::string& folder) {
    std::error_code failure;
    std::filesystem::create_directories(folder, failure);
    if (failure) throw Error::failed("cannot make the folder " + folder + ": " + failure.message());
}

void writeAll(QFileDevice& file, std::string_view bytes, const std::string& name) {
    while (!bytes.empty()) {
        const qint64 count = file.write(bytes.data(), std::ssize(bytes));
        if (count <= 0) throw cannotWrite(name, file);
        bytes.remove_prefix(count);
    }
}

void appendWhole(QFileDevice& file, std::string_view bytes) {
    const qint64 written = file.write(bytes.data(), std::ssize(bytes));
    try {
        writeAll(file, bytes.substr(std::max<qint64>(written, 0)), file.fileName().toStdString());
    } catch (const Error&) {
        if (written > 0) file.resize(file.size() - written);
        throw;
    }
}

}  // namespace multidrop
