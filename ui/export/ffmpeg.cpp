#include "ui/export/ffmpeg.h"

#include <QRegularExpression>
#include <QStandardPaths>
#include <utility>

#include "core/device/duration.h"
#include "core/device/error.h"
#include "core/storage/platform.h"

namespace multidrop {

QString Ffmpeg::program() {
    QString path = QStandardPaths::findExecutable("ffmpeg");
    if (path.isEmpty())
        throw Error::failed(
            "a film needs the program ffmpeg, which is not installed, or not on the PATH");
    return path;
}

Ffmpeg::Ffmpeg(const QString& folder, QSize size, const QStringList& arguments, std::string name)
    : name_(std::move(name)) {
    const QString pixels = QSysInfo::ByteOrder == QSysInfo::LittleEndian ? "bgr0" : "0rgb";
    const QString input =
        QString("-f rawvideo -pixel_format %1 -video_size %2x%3 -framerate %4 -i pipe:0")
            .arg(pixels)
            .arg(size.width())
            .arg(size.height())
            .arg(1s / filmFrameTime);
    process_.setWorkingDirectory(folder);
    process_.setStandardOutputFile(QProcess::nullDevice());
    // Ctrl+C ends a script, whose film must then still be saved.
    process_.setChildProcessModifier(platform::leaveProcessGroup);
    process_.start(program(),
                   QStringList{"-loglevel", "error", "-y"} + input.split(' ') + arguments);
    if (!process_.waitForStarted(-1)) fail();
}

void Ffmpeg::write(const QImage& frame) {
    process_.write(reinterpret_cast<const char*>(frame.constBits()), frame.sizeInBytes());
    while (process_.bytesToWrite() > 0) {
        if (!process_.waitForBytesWritten(-1)) fail();
    }
}

void Ffmpeg::finish() {
    process_.closeWriteChannel();
    process_.waitForFinished(-1);
    // When the disk fills at the very end, ffmpeg 5 says so but its status is still 0.
    process_.setReadChannel(QProcess::StandardError);
    if (process_.exitStatus() != QProcess::NormalExit || process_.exitCode() != 0 ||
        process_.peek(process_.bytesAvailable()).contains("Error writing trailer"))
        fail();
}

void Ffmpeg::fail() {
    process_.closeWriteChannel();
    process_.waitForFinished(-1);
    // The first line has the cause, after a tag such as "[h263 @ 0x55d0c8]".
    static const QRegularExpression tags(R"(^(\[[^\]]*\] )+)");
    QString reason = QString::fromUtf8(process_.readAllStandardError()).section('\n', 0, 0);
    if (process_.error() == QProcess::FailedToStart) {
        reason = process_.errorString();
    } else if (process_.exitStatus() == QProcess::CrashExit) {
        reason = "a signal ended it";
    } else if (reason.isEmpty()) {
        reason = QString("it stopped with status %1").arg(process_.exitCode());
    }
    throw Error::failed("ffmpeg could not make " + name_ + ": " +
                        reason.remove(tags).left(300).toStdString());
}

}  // namespace multidrop
