#include "ui/crt/glow.h"

#include <QPainter>
#include <algorithm>
#include <cmath>
#include <numeric>

namespace multidrop {
namespace {

// A sharp peak with a long foot, in 64ths.
constexpr std::array<int, 11> kernel{1, 1, 2, 4, 12, 24, 12, 4, 2, 1, 1};
constexpr int reach = kernel.size() / 2;
// The image reaches past the plane, and the samples as far again, so no loop tests for an edge.
constexpr int border = 2 * reach;
// Levels are in quarters, so that 64 times the brightest fits 16 bits.
constexpr int quarters = 4;

// The glow's opacity. Within a lit field it is held back, or the dark letters would be lost.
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
    return around(changed);
}

QRect Glow::around(const QRect& part) const {
    const int margin = (reach + 2) * grain_;
    return part.adjusted(-margin, -margin, margin, margin);
}

void Glow::sample(const QImage& plane, const QRect& grains) {
    const int left = grains.left() * grain_;
    const int width = std::min(plane.width() - left, grains.width() * grain_);
    std::vector<int> columns(grains.width() * grain_);
    for (int y = grains.top(); y <= grains.bottom(); ++y) {
        std::ranges::fill(columns, 0);
        for (int line = y * grain_; line < std::min(plane.height(), (y + 1) * grain_); ++line) {
            const uchar* light = plane.constScanLine(line) + left;
            for (int x = 0; x < width; ++x) columns[x] += light[x];
        }
        Level* mean = &samples_[(y + border) * stride_ + border + grains.left()];
        for (auto first = columns.begin(); first != columns.end(); first += grain_) {
            *mean++ = static_cast<Level>(std::accumulate(first, first + grain_, 0) * quarters /
                                         (grain_ * grain_));
        }
    }
}

void Glow::spread(const QRect& grains) {
    const int width = grains.width() + border;
    // A whole row for each weight, which the compiler can vectorise.
    const auto weigh = [width](const Level* from, int step, Level* to) {
        std::fill_n(to, width, 0);
        for (const int weight : kernel) {
            for (int x = 0; x < width; ++x) to[x] = static_cast<Level>(to[x] + weight * from[x]);
            from += step;
        }
        for (int x = 0; x < width; ++x) to[x] /= 64;
    };
    for (int y = grains.top(); y <= grains.bottom(); ++y) {
        const int first = (y + border) * stride_ + grains.left();
        weigh(&samples_[first], 1, &spreadAcross_[first]);
    }
    std::vector<Level> levels(width);
    for (int y = grains.top(); y <= grains.bottom() + border; ++y) {
        weigh(&spreadAcross_[y * stride_ + grains.left()], stride_, levels.data());
        auto* to = reinterpret_cast<QRgb*>(image_.scanLine(y)) + grains.left();
        for (const Level level : levels) *to++ = colours_[level / quarters];
    }
}

void Glow::paint(QPainter& painter, QPoint origin, const QRect& lit) const {
    if (lit.isEmpty()) return;
    painter.save();
    painter.setClipRect(around(lit).translated(origin), Qt::IntersectClip);
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    painter.drawImage(QRect(origin - QPoint(reach, reach) * grain_, image_.size() * grain_),
                      image_);
    painter.restore();
}

}  // namespace multidrop
