#include "core/connection/log_file.h"

#include <cstdio>

#include "core/device/error.h"

namespace multidrop {

LogFile::LogFile(std::string path, std::function<void(const std::string&)> failed)
    : path_(std::move(path)), failed_(std::move(failed)), file_(QString::fromStdString(path_)) {
    constexpr auto mode = QIODevice::WriteOnly | QIODevice::Unbuffered;
    if (!(path_ == "-" ? file_.open(fileno(stdout), mode) : file_.open(mode | QIODevice::Append))) {
        throw Error::failed(trouble());
    }
}

void LogFile::write(std::string_view text) {
    if (broken_ || file_.write(text.data(), std::ssize(text)) == std::ssize(text)) return;
    broken_ = true;
    failed_(trouble());
}

std::string LogFile::trouble() const {
    return "cannot write " + path_ + ": " + file_.errorString().toStdString();
}

}  // namespace multidrop
