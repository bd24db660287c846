#pragma once

#include <QFont>
#include <QRawFont>
#include <array>
#include <string_view>

class QPainter;

namespace multidrop {

// Sets text on an exact grid. Left to itself a font drifts by half a column in 132, so each
// glyph is placed. Use one only in the thread that made it.
class TypeFace {
public:
    enum class Style { Drum, Typewriter };

    explicit TypeFace(Style style);

    // In the painter's pen. `start` is the left edge of the first column, at the middle of a
    // capital.
    void draw(QPainter& painter, QPointF start, double columnWidth, std::u32string_view text) const;

private:
    quint32 glyphOf(char32_t character) const;

    QFont font_;
    QRawFont raw_;
    double advance_ = 0;
    double capitalHeight_ = 0;
    std::array<quint32, 256> latin1_{};
};

}  // namespace multidrop
