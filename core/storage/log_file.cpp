#include "core/storage/log_file.h"

#include "core/device/error.h"
#include "core/storage/output_file.h"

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
    if (!file_.open(QIODevice::Append | QIODevice::Unbuffered))
        throw Error::failed("cannot write " + path + ": " + file_.errorString().toStdString());
    if (endsInMidLine(file_.fileName())) appendWhole(file_, "\n");
}

void LogFile::write(std::string_view lines) {
    if (broken_) return;
    try {
        stream_ ? stream_->write(lines) : appendWhole(file_, lines);
    } catch (const Error& error) {
        broken_ = true;
        failed_(error.what());
    }
}

}  // namespace multidrop
