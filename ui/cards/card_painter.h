#pragma once

#include <QImage>
#include <QPainterPath>
#include <optional>

#include "core/media/card.h"
#include "ui/export/type_face.h"

namespace multidrop {

// Pictures of 80-column cards, to the dimensions of the real thing.
class CardPainter {
public:
    static constexpr QSizeF inches{7.375, 3.25};
    static constexpr double aspect = inches.width() / inches.height();
    static constexpr QRgb manila = 0xF3E5C0;

    struct Hole {
        std::size_t column = 0;
        int row = 0;
    };

    explicit CardPainter(const CodePage& page) : page_(page) {}

    // Draws a card with clear holes. With `markFaults`, a column with no EBCDIC code is tinted.
    QImage picture(const Card& card, double width, double pixelRatio,
                   bool markFaults = false) const;

    // Paints the printed line alone, in the painter's pen, as large as `place` allows.
    void paintText(QPainter& painter, const QRectF& place, const Card& card) const;
    QString textOf(const Card& card) const;

    static QPainterPath outline(const QRectF& card);
    // The strip of a card that a column takes, from edge to edge.
    static QRectF columnAt(const QRectF& card, std::size_t column);
    static std::optional<Hole> holeAt(const QRectF& card, QPointF point);
    // A column in words: "Column 7: 12-1, EBCDIC C1, A"
    QString describe(const Card& card, std::size_t column) const;

private:
    const QImage& blank(int pixels) const;
    QImage drawBlank(int pixels) const;

    const CodePage& page_;
    TypeFace face_{TypeFace::Style::Drum};
    mutable std::vector<QImage> blanks_;  // of the last few sizes
};

}  // namespace multidrop
