#include "core/storage/output_file.h"

#include <QDir>
#include <QFileInfo>
#include <QRegularExpression>
#include <QSaveFile>
#include <QTemporaryFile>
#include <filesystem>
#include <optional>

#include "core/device/error.h"
#include "core/storage/platform.h"

namespace multidrop {
namespace {

Error cannotWrite(const std::string& name, const QFileDevice& file) {
    return Error::failed("cannot write " + name + ": " + file.errorString().toStdString());
}

// By doubling and halving, since a host may send thousands of jobs of one name.
QString freeName(const QString& stem, const QString& extension) {
    const auto name = [&](std::size_t n) -> QString {
        return stem + (n == 1 ? QString() : "-" + QString::number(n)) + "." + extension;
    };
    const auto taken = [&](std::size_t n) {
        const QFileInfo info(name(n));
        return info.exists() || info.isSymLink();
    };
    std::size_t free = 1;
    while (taken(free)) free *= 2;
    for (std::size_t used = free / 2; used + 1 < free;) {
        const std::size_t middle = (used + free) / 2;
        (taken(middle) ? used : free) = middle;
    }
    return name(free);
}

}  // namespace

class Output::Buffer final : public QIODevice {
public:
    explicit Buffer(Output& output) : output_(output) { QIODevice::open(WriteOnly | Unbuffered); }

    void add(std::string_view bytes) {
        constexpr std::size_t capacity = 1U << 16U;
        total_ += bytes.size();
        if (held_.size() + bytes.size() > capacity) drain();
        if (bytes.size() > capacity) return pass(bytes);
        held_ += bytes;
    }
    void drain() {
        pass(held_);
        held_.clear();
    }
    void check() const {
        if (failure_) throw Error(*failure_);
    }
    std::size_t total() const { return total_; }

private:
    // No exception may go through Qt.
    void pass(std::string_view bytes) {
        try {
            if (!failure_) output_.put(bytes);
        } catch (const Error& error) {
            failure_ = error;
        }
    }

    bool isSequential() const override { return true; }
    qint64 readData(char* /*data*/, qint64 /*most*/) override { return -1; }
    qint64 writeData(const char* data, qint64 count) override {
        add({data, static_cast<std::size_t>(count)});
        return count;
    }

    Output& output_;
    std::string held_;
    std::size_t total_ = 0;
    std::optional<Error> failure_;
};

Output::Output() : buffer_(std::make_unique<Buffer>(*this)) {}

Output::~Output() = default;

QIODevice& Output::device() {
    return *buffer_;
}

void Output::write(std::string_view bytes) {
    buffer_->add(bytes);
    buffer_->check();
}

void Output::flush() {
    buffer_->drain();
    buffer_->check();
}

std::size_t Output::size() const {
    return buffer_->total();
}

OutputFile::OutputFile(std::string path) : path_(std::move(path)) {
    if (platform::isStream(path_)) {
        stream_ = std::make_unique<platform::Stream>(path_, platform::Stream::Way::Out);
        return;
    }
    replacement_ = std::make_unique<QSaveFile>(QString::fromStdString(path_));
    if (!replacement_->open(QIODevice::WriteOnly | QIODevice::Unbuffered))
        throw cannotWrite(path_, *replacement_);
}

OutputFile::~OutputFile() = default;

void OutputFile::put(std::string_view bytes) {
    if (stream_) return stream_->write(bytes);
    writeAll(*replacement_, bytes, path_);
}

void OutputFile::commit() {
    flush();
    if (replacement_ && !replacement_->commit()) throw cannotWrite(path_, *replacement_);
}

NewFile::NewFile(std::string folder)
    : folder_(std::move(folder)),
      file_(std::make_unique<QTemporaryFile>(
          QDir(QString::fromStdString(folder_)).filePath(".multidrop-XXXXXX"))) {
    makeFolder(folder_);
    if (!static_cast<QFile&>(*file_).open(QIODevice::ReadWrite | QIODevice::Unbuffered))
        throw cannotWrite("in " + folder_, *file_);
}

NewFile::~NewFile() = default;

void NewFile::put(std::string_view bytes) {
    writeAll(*file_, bytes, "in " + folder_);
}

std::string NewFile::commit(std::string_view stem, std::string_view extension) {
    flush();
    static const QRegularExpression others("[^A-Za-z0-9]+");
    QString base = QString::fromUtf8(stem).left(60).split(others, Qt::SkipEmptyParts).join('-');
    if (base.isEmpty()) base = "output";
    const QString path = freeName(QDir(QString::fromStdString(folder_)).filePath(base),
                                  QString::fromUtf8(extension));
    platform::giveUsualPermissions(file_->handle());
    if (!file_->rename(path)) throw cannotWrite(path.toStdString(), *file_);
    file_->setAutoRemove(false);
    return path.toStdString();
}

void makeFolder(const std::string& folder) {
    std::error_code failure;
    std::filesystem::create_directories(folder, failure);
    if (failure) throw Error::failed("cannot make the folder " + folder + ": " + failure.message());
}

// A short write has no reason. The next, which writes nothing, has.
void writeAll(QFileDevice& file, std::string_view bytes, const std::string& name) {
    while (!bytes.empty()) {
        const qint64 count = file.write(bytes.data(), std::ssize(bytes));
        if (count <= 0) throw cannotWrite(name, file);
        bytes.remove_prefix(count);
    }
}

}  // namespace multidrop
