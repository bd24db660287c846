#include "core/connection/output_file.h"

#include <QFile>
#include <QFileInfo>
#include <QSaveFile>
#include <cstdio>

#include "core/device/error.h"

namespace multidrop {

OutputFile::OutputFile(std::string path) : path_(std::move(path)) {
    const QString name = QString::fromStdString(path_);
    const QFileInfo info(name);
    if (path_ == "-") {
        auto standard = std::make_unique<QFile>();
        standard->open(stdout, QIODevice::WriteOnly);
        file_ = std::move(standard);
    } else {
        if (info.exists() && !info.isFile()) {
            file_ = std::make_unique<QFile>(name);
        } else {
            file_ = std::make_unique<QSaveFile>(name);
        }
        file_->open(QIODevice::WriteOnly);
    }
    if (!file_->isOpen()) fail();
}

OutputFile::~OutputFile() = default;

void OutputFile::write(std::string_view bytes) {
    if (file_->write(bytes.data(), std::ssize(bytes)) != std::ssize(bytes)) fail();
}

void OutputFile::flush() {
    if (file_->error() != QFileDevice::NoError || !file_->flush()) fail();
}

void OutputFile::commit() {
    flush();
    auto* replacement = qobject_cast<QSaveFile*>(file_.get());
    if (replacement != nullptr && !replacement->commit()) fail();
}

void OutputFile::fail() const {
    const std::string name = path_ == "-" ? "standard output" : path_;
    throw Error::failed("cannot write " + name + ": " + file_->errorString().toStdString());
}

}  // namespace multidrop
