#include "ui/crt/glow.h"

#include <QPainter>
#include <algorithm>
#include <cmath>

namespace multidrop {
namespace {

// A sharp peak with a long foot, in 64ths.
constexpr std::array<int, 11> kernel{1, 1, 2, 4, 12, 24, 12, 4, 2, 1, 1};
constexpr int reach = kernel.size() / 2;
// The image reaches past the plane, and the samples as far again, so no loop tests for an edge.
constexpr int border = 2 * reach;

// Of the phosphor's colour. Within a lit field it is held back, or the dark letters would be lost.
double strengthAt(double level) {
    const double field = std::clamp((level - 50) / 50, 0.0, 1.0);
    return 0.23 * (1 - std::exp2(-level / 20)) * (1 - 0.65 * field);
}

int grains(int pixels, int grain) {
    return (pixels + grain - 1) / grain;
}

}  // namespace

Glow::Glow(QSize plane, int grain)
    : grain_(grain),
      image_(grains(plane.width(), grain) + border, grains(plane.height(), grain) + border,
             QImage::Format_ARGB32_Premultiplied),
      stride_(image_.width() + border),
      samples_(stride_ * (image_.height() + border)),
      spreadAcross_(samples_.size()) {
    image_.fill(0);
}

void Glow::setColour(const QColor& colour, double brightness) {
    for (std::size_t level = 0; level < colours_.size(); ++level) {
        const double strength = brightness * strengthAt(static_cast<double>(level));
        colours_[level] = qPremultiply(
            qRgba(colour.red(), colour.green(), colour.blue(), qRound(255 * strength)));
    }
}

QRect Glow::update(const QImage& plane, const QRect& changed) {
    if (changed.isEmpty()) return {};
    const QRect touched(QPoint(changed.left() / grain_, changed.top() / grain_),
                        QPoint(changed.right() / grain_, changed.bottom() / grain_));
    sample(plane, touched);
    spread(touched);
    const int margin = (reach + 2) * grain_;
    return changed.adjusted(-margin, -margin, margin, margin);
}

void Glow::sample(const QImage& plane, const QRect& grains) {
    const int right = std::min(plane.width(), (grains.right() + 1) * grain_);
    for (int y = grains.top(); y <= grains.bottom(); ++y) {
        int* sums = &samples_[(y + border) * stride_ + border];
        std::fill(sums + grains.left(), sums + grains.right() + 1, 0);
        for (int line = y * grain_; line < std::min(plane.height(), (y + 1) * grain_); ++line) {
            const uchar* light = plane.constScanLine(line);
            int* sum = sums + grains.left();
            for (int x = grains.left() * grain_; x < right; ++sum) {
                for (const int end = x + grain_; x < end && x < right; ++x) *sum += light[x];
            }
        }
    }
}

void Glow::spread(const QRect& grains) {
    const int* weights = kernel.data();
    const auto weighted = [weights](const int* first, int step) {
        int sum = 0;
        for (int i = 0; i <= 2 * reach; ++i) sum += weights[i] * first[i * step];
        return sum / 64;
    };
    const int right = grains.right() + border;
    for (int y = grains.top(); y <= grains.bottom(); ++y) {
        const int* from = &samples_[(y + border) * stride_];
        int* to = &spreadAcross_[(y + border) * stride_];
        for (int x = grains.left(); x <= right; ++x) to[x] = weighted(from + x, 1);
    }
    const QRgb* colours = colours_.data();
    for (int y = grains.top(); y <= grains.bottom() + border; ++y) {
        const int* from = &spreadAcross_[y * stride_];
        auto* to = reinterpret_cast<QRgb*>(image_.scanLine(y));
        for (int x = grains.left(); x <= right; ++x) {
            to[x] = colours[weighted(from + x, stride_) / (grain_ * grain_)];
        }
    }
}

void Glow::paint(QPainter& painter, QPoint origin) const {
    painter.save();
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    painter.drawImage(QRect(origin - QPoint(reach, reach) * grain_, image_.size() * grain_),
                      image_);
    painter.restore();
}

}  // namespace multidrop
