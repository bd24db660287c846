#pragma once

#include <QPainterPath>
#include <QSize>
#include <optional>
#include <vector>

#include "core/device/text_screen.h"
#include "ui/crt/letter_set.h"

class QPainter;

namespace multidrop {

// What a position shows at one instant: flashing is already decided.
struct CellLook {
    Cell cell;
    std::optional<Cursor::Shape> cursor;

    bool operator==(const CellLook&) const = default;
};

// `flashOn` and `cursorOn` are the phases of what flashes and of the cursor.
CellLook lookAt(const TextScreen& screen, Position position, bool flashOn, bool cursorOn);

// Fits letters to a cell of whole pixels, with their stems and bars on the pixel grid.
class CellPainter {
public:
    // Levels of light, out of 255.
    static constexpr int normalLevel = 205;
    static constexpr int brightLevel = 255;

    // One shape to fill, in the cell's pixels. It puts out light or, at level 0, takes it away.
    struct Mark {
        QPainterPath shape;
        int level = 0;
    };

    CellPainter(Tube::Letters set, QSize cell);

    QSize cell() const { return cell_; }
    // A cell's shapes, in drawing order.
    std::vector<Mark> marks(const CellLook& look) const;

private:
    struct Fit {
        int height = 0;
        // The middle goes on the pixel grid; else the letter stays symmetrical.
        bool centreStem = false;
    };

    Fit fitFor(const Letter& letter) const;
    QPointF placed(QPointF point, Fit fit) const;
    QPainterPath placed(QPainterPath path, Fit fit) const;
    QPainterPath joints(const Letter& letter) const;
    QPainterPath cellSign(char32_t character) const;
    QPainterPath dotShape(const Letter& letter, double weight) const;
    QPainterPath lineShape(const Letter& letter, double weight) const;
    QPainterPath letterShape(char32_t character, Attributes::Baseline baseline,
                             double weight) const;
    QPainterPath cursorShape(Cursor::Shape shape) const;
    QRectF underline(int thickness) const;
    bool showsDots() const;

    Tube::Letters set_;
    QSize cell_;
    double pen_ = 1;
    int penPixels_ = 1;
    // A letter's size, between the middles of a capital's outer strokes.
    int width_ = 0;
    int height_ = 0;
    QPointF origin_;
};

}  // namespace multidrop
