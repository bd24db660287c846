#include "ui/export/reel.h"

#include <QDataStream>
#include <QDir>
#include <QPainter>
#include <algorithm>
#include <span>
#include <utility>

#include "core/device/error.h"
#include "core/storage/output_file.h"

namespace multidrop {
namespace {

QImage blackFrame(QSize size) {
    QImage frame(size, QImage::Format_RGB32);
    frame.fill(Qt::black);
    return frame;
}

QImage fittedFrame(QImage picture, QSize size) {
    // An odd width or height leaves a line of black, which is better than a blurred picture.
    const QSize spare = size - picture.size();
    if (!spare.isValid() || std::min(spare.width(), spare.height()) > 1)
        picture = picture.scaled(size, Qt::KeepAspectRatio, Qt::SmoothTransformation);
    QImage frame = blackFrame(size);
    QPainter(&frame).drawImage(
        QRect(QPoint((size.width() - picture.width()) / 2, (size.height() - picture.height()) / 2),
              picture.size()),
        picture);
    return frame;
}

std::span<QRgb> pixelsOf(QImage& frame) {
    return {reinterpret_cast<QRgb*>(frame.bits()), frame.sizeInBytes() / sizeof(QRgb)};
}

// The exclusive-or of two frames is nearly all zeros, and turns the first into the second.
void toggle(std::span<QRgb> pixels, const QRgb* bits) {
    std::transform(pixels.begin(), pixels.end(), bits, pixels.begin(), std::bit_xor());
}

}  // namespace

Reel::Reel(const QString& folder, std::string name, QSize size)
    : name_(std::move(name)),
      file_(QDir(folder).filePath(".multidrop-XXXXXX")),
      latest_(blackFrame(size)) {
    if (!file_.open())
        throw Error::failed("cannot write " + name_ + ": " + file_.errorString().toStdString());
}

void Reel::add(const QImage& picture, std::int64_t frame) {
    QImage earlier = std::exchange(latest_, fittedFrame(picture, size()));
    if (earlier == latest_) return;
    const std::span<QRgb> difference = pixelsOf(earlier);
    toggle(difference, pixelsOf(latest_).data());
    const auto first = std::ranges::find_if(difference, std::identity());
    const std::span<QRgb> changed(
        first, std::find_if(difference.rbegin(), difference.rend(), std::identity()).base());

    constexpr int quickest = 1;
    QByteArray entry;
    QDataStream(&entry, QIODevice::WriteOnly)
        << qint64{frame} << qint64{first - difference.begin()}
        << qCompress(reinterpret_cast<const uchar*>(changed.data()),
                     static_cast<qsizetype>(changed.size_bytes()), quickest);
    writeAll(file_, {entry.constData(), static_cast<std::size_t>(entry.size())}, name_);
}

void Reel::play(std::int64_t length, const Viewer& view) {
    if (!file_.flush() || !file_.seek(0))
        throw Error::failed("cannot write " + name_ + ": " + file_.errorString().toStdString());
    QImage picture = blackFrame(size());
    std::int64_t next = 0;
    for (QDataStream entries(&file_); !entries.atEnd();) {
        qint64 frame = 0;
        qint64 first = 0;
        QByteArray packed;
        entries >> frame >> first >> packed;
        const QByteArray bits = qUncompress(packed);
        if (bits.isEmpty()) throw Error::failed("cannot read back the frames of " + name_);
        while (next < std::min<std::int64_t>(frame, length - 1)) view(picture, next++);
        toggle(pixelsOf(picture).subspan(first, bits.size() / sizeof(QRgb)),
               reinterpret_cast<const QRgb*>(bits.constData()));
    }
    while (next < length) view(picture, next++);
}

}  // namespace multidrop
