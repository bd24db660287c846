#include "ui/export/film_file.h"

#include <QDir>
#include <QRegularExpression>
#include <QTemporaryDir>
#include <filesystem>
#include <vector>

#include "core/device/error.h"
#include "core/storage/files.h"
#include "core/storage/platform.h"
#include "ui/export/ffmpeg.h"

namespace multidrop {
namespace {

QString workNameFor(const std::string& path) {
    static const QRegularExpression plain("\\A[a-z0-9]{1,16}\\z");
    const QString extension = QString::fromStdString(extensionOf(path));
    if (!plain.match(extension).hasMatch())
        throw Error::badInput(path + ": a film's name ends in its format, such as .gif or .mp4");
    if (platform::isStream(path))
        throw Error::badInput(path + ": a film needs a plain file, not a folder, pipe or device");
    Ffmpeg::program();
    return "film." + extension;
}

// An encoder ignores what it does not know. Most players take only 4:2:0. Encoders with no constant
// quality would default to a rate too low for thin lines, and VP9 and AV1 to a crawl.
QStringList videoArguments(const QString& file) {
    return QString("-pix_fmt yuv420p -colorspace smpte170m -crf 20 -b:v 8M -cpu-used 5").split(' ')
           << file;
}

// An ordered dither stands still from frame to frame, so only what moves is stored.
QStringList gifArguments(const QString& file) {
    return {"-i", "palette.png", "-lavfi",
            "paletteuse=dither=bayer:bayer_scale=4:diff_mode=rectangle", file};
}

// 4:2:0 video has an even width and height.
QSize evenSize(QSize size) {
    return size + QSize(size.width() % 2, size.height() % 2);
}

QString workFolder(const QTemporaryDir& folder) {
    if (folder.isValid()) return folder.path();
    throw Error::failed("cannot make a folder for ffmpeg in " + QDir::tempPath().toStdString() +
                        ": " + folder.errorString().toStdString());
}

}  // namespace

FilmFile::FilmFile(const std::string& path, QSize size)
    : path_(path),
      workName_(workNameFor(path)),
      output_(path),
      reel_(QString::fromStdString(std::filesystem::absolute(path).parent_path()), path,
            evenSize(size)) {}

void FilmFile::checkFormat() const {
    const QTemporaryDir folder;
    QImage black(reel_.size(), QImage::Format_RGB32);
    black.fill(Qt::black);
    Ffmpeg trial(workFolder(folder), reel_.size(), videoArguments(workName_), path_);
    // A still picture's format fails at the second frame.
    trial.write(black);
    trial.write(black);
    trial.finish();
    if (QDir(folder.path()).entryList(QDir::Files) != QStringList{workName_})
        throw Error::badInput(path_ + ": that format is several files, and a film is one");
}

void FilmFile::makePalette(const QString& folder, std::int64_t length) {
    constexpr std::int64_t maxSamples = 100;
    Ffmpeg ffmpeg(folder, reel_.size(), {"-vf", "palettegen", "palette.png"}, path_);
    reel_.play(length, [&](const QImage& picture, std::int64_t frame) {
        if ((length - 1 - frame) % (length / maxSamples + 1) == 0) ffmpeg.write(picture);
    });
    ffmpeg.finish();
}

void FilmFile::save(std::int64_t length, const std::function<void(std::int64_t)>& progress) {
    const QTemporaryDir folder;
    const bool gif = workName_.endsWith(".gif");
    if (gif) makePalette(workFolder(folder), length);
    Ffmpeg ffmpeg(workFolder(folder), reel_.size(),
                  gif ? gifArguments(workName_) : videoArguments(workName_), path_);
    reel_.play(length, [&](const QImage& picture, std::int64_t frame) {
        ffmpeg.write(picture);
        progress(frame);
    });
    ffmpeg.finish();

    platform::Stream made(folder.filePath(workName_).toStdString(), platform::Stream::Way::In);
    std::vector<char> piece(std::size_t{1} << 20U);
    while (const std::size_t count = made.read(piece)) output_.write({piece.data(), count});
    output_.commit();
}

}  // namespace multidrop
