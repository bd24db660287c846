#pragma once

#include <QColor>
#include <QImage>
#include <array>
#include <vector>

class QPainter;

namespace multidrop {

// The light that scatters in the glass around what the beam lights. It is kept coarse and laid
// under the sharp picture, which it therefore never blurs.
class Glow {
public:
    // `plane` is the size of an 8-bit image, and `grain` of its pixels go to one of the glow's.
    Glow(QSize plane, int grain);

    // The colour takes effect where the glow is next updated.
    void setColour(const QColor& colour, double brightness);
    // Returns the part of the plane, and beyond it, whose glow has changed.
    QRect update(const QImage& plane, const QRect& changed);
    // `lit` holds all of the plane that is not dark.
    void paint(QPainter& painter, QPoint origin, const QRect& lit) const;

private:
    using Level = std::uint16_t;

    QRect around(const QRect& part) const;
    void sample(const QImage& plane, const QRect& grains);
    void spread(const QRect& grains);

    int grain_;
    QImage image_;
    int stride_;
    std::vector<Level> samples_;
    std::vector<Level> spreadAcross_;
    std::array<QRgb, 256> colours_{};
};

}  // namespace multidrop
