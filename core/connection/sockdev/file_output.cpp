#include <QFile>
#include <QFileInfo>
#include <algorithm>

#include "core/connection/sockdev/device_output.h"

namespace multidrop::sockdev {
namespace {

constexpr qint64 filePiece = 1024;
// So much of what was last read is compared, to tell whether the file is still the same one.
constexpr qsizetype tailLength = 4096;
// The file is often on a container's or a network's mount, where no change is ever notified.
constexpr Duration lookInterval = 200ms;

class FileOutput final : public DeviceOutput {
public:
    FileOutput(std::string device, std::string path, Clock& clock, Listener listener)
        : device_(std::move(device)),
          path_(std::move(path)),
          listener_(std::move(listener)),
          timer_(clock) {}

    void open() override {
        const QFileInfo info(QString::fromStdString(path_));
        std::string trouble = info.exists() && !info.isFile() ? "it is not a plain file" : "";
        if (info.isFile() && !started_) trouble = startAtEnd();
        if (!trouble.empty()) {
            setState(State::Lost, "cannot follow " + name() + ": " + trouble);
            return listener_.changed();
        }
        if (!info.exists()) listener_.report(name() + " is not there yet; waiting for it");
        started_ = true;
        setState(State::Open);
        look();
    }

    void close() override {
        timer_.stop();
        setState(State::Closed);
    }

    // A file that has been renamed is read to its end before its successor is begun.
    Bytes take() override {
        if (state() != State::Open) return {};
        QByteArray piece = readOn();
        if (piece.isEmpty() && !openAgain().has_value()) piece = readOn();
        return {piece.begin(), piece.end()};
    }

private:
    std::string name() const { return "the " + device_ + "'s file " + path_; }

    void look() {
        timer_.start(lookInterval, [this] { look(); });
        listener_.changed();
    }

    // Returns why the file cannot be opened. The one that was open before then stays.
    std::optional<std::string> openAgain() {
        auto file = std::make_unique<QFile>(QString::fromStdString(path_));
        if (!QFileInfo(*file).isFile()) return "it is not a plain file";
        if (!file->open(QIODevice::ReadOnly | QIODevice::Unbuffered)) {
            return file->errorString().toStdString();
        }
        file_ = std::move(file);
        return std::nullopt;
    }

    std::string startAtEnd() {
        if (const auto trouble = openAgain()) return *trouble;
        const qint64 first = std::max<qint64>(file_->size() - tailLength, 0);
        file_->seek(first);
        tail_ = file_->read(tailLength);
        place_ = first + tail_.size();
        return {};
    }

    // A file that no longer has what was read from it has been emptied or replaced.
    QByteArray readOn() {
        if (!file_) return {};
        file_->seek(place_ - tail_.size());
        QByteArray bytes = file_->read(tail_.size() + filePiece);
        if (!bytes.startsWith(tail_)) {
            tail_.clear();
            place_ = 0;
            file_->seek(0);
            bytes = file_->read(filePiece);
        }
        QByteArray piece = bytes.sliced(tail_.size());
        place_ += piece.size();
        tail_ = bytes.right(tailLength);
        return piece;
    }

    std::string device_;
    std::string path_;
    Listener listener_;
    Timer timer_;
    std::unique_ptr<QFile> file_;
    qint64 place_ = 0;
    QByteArray tail_;  // the bytes just before place_
    bool started_ = false;
};

}  // namespace

std::unique_ptr<DeviceOutput> makeFileOutput(std::string device, std::string path, Clock& clock,
                                             DeviceOutput::Listener listener) {
    return std::make_unique<FileOutput>(std::move(device), std::move(path), clock,
                                        std::move(listener));
}

}  // namespace multidrop::sockdev
