#include "core/storage/log_file.h"

#include "core/device/error.h"

namespace multidrop {
namespace {

bool endsInMidLine(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) && file.size() > 0 && file.seek(file.size() - 1) &&
           file.read(1) != "\n";
}

}  // namespace

LogFile::LogFile(const std::string& path, std::function<void(const std::string&)> failed)
    : failed_(std::move(failed)), file_(QString::fromStdString(path)) {
    if (platform::isStream(path)) {
        stream_.emplace(path, platform::Stream::Way::Out);
        return;
    }
    if (!file_.open(QIODevice::Append | QIODevice::Unbuffered)) throw Error::failed(trouble());
    if (endsInMidLine(file_.fileName())) append("\n");
}

void LogFile::write(std::string_view lines) {
    if (broken_) return;
    try {
        stream_ ? stream_->write(lines) : append(lines);
    } catch (const Error& error) {
        broken_ = true;
        failed_(error.what());
    }
}

// Qt gives no reason for a short write, but does for the one after it.
void LogFile::append(std::string_view text) {
    for (qint64 written = 0; written < std::ssize(text);) {
        const qint64 count = file_.write(text.data() + written, std::ssize(text) - written);
        if (count <= 0) {
            const std::string why = trouble();
            // Half a line of a recording would replay as other traffic, or spoil the earlier runs.
            if (written > 0) file_.resize(file_.size() - written);
            throw Error::failed(why);
        }
        written += count;
    }
}

std::string LogFile::trouble() const {
    return "cannot write " + file_.fileName().toStdString() + ": " +
           file_.errorString().toStdString();
}

}  // namespace multidrop
