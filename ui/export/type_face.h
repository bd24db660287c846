#pragma once

#include <QPointF>
#include <memory>
#include <string_view>

class QPainter;

namespace multidrop {

// Sets text on an exact grid. Left to itself a font drifts by half a column in 132, so each
// glyph is placed. The font is loaded when it is first drawn with, and serves only that thread.
class TypeFace {
public:
    enum class Style { Drum, Typewriter };

    explicit TypeFace(Style style);
    ~TypeFace();

    // Draws text in the painter's pen. `start` is the left edge of the first column, at the middle
    // of a capital. `size` is how much of its column a character takes.
    void draw(QPainter& painter, QPointF start, double columnWidth, std::u32string_view text,
              double size = 1) const;

private:
    struct Font;

    Style style_;
    mutable std::unique_ptr<const Font> font_;
};

}  // namespace multidrop
