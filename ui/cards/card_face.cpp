#include "ui/cards/card_face.h"

#include <QMouseEvent>
#include <QPainter>

#include "ui/cards/card_track.h"

namespace multidrop {

CardFace::CardFace(const CodePage& page, QWidget* parent) : QWidget(parent), cards_(page) {
    setAccessibleName("The card's holes");
    setMouseTracking(true);
}

void CardFace::present(const Card& card, std::optional<std::size_t> column) {
    card_ = card;
    column_ = column;
    update();
}

QRectF CardFace::place() const {
    constexpr int border = 12;
    const QSize card =
        CardPainter::inches.scaled(size() - QSize(2 * border, 2 * border), Qt::KeepAspectRatio)
            .toSize();
    return QRect(QPoint((width() - card.width()) / 2, (height() - card.height()) / 2), card);
}

void CardFace::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), QColor(CardTrack::bed).darker(140));
    painter.drawImage(place().topLeft(),
                      cards_.picture(card_, place().width(), devicePixelRatioF(), true));
    if (!column_ || *column_ >= Card::width) return;
    const QRectF strip = CardPainter::columnAt(place(), *column_);
    const QColor mark(0x2F, 0x7D, 0xE1);
    painter.fillRect(strip, QColor(mark.red(), mark.green(), mark.blue(), 56));
    for (const double y : {strip.top() - 7, strip.bottom() + 2})
        painter.fillRect(QRectF(strip.left(), y, strip.width(), 5), mark);
}

void CardFace::mouseMoveEvent(QMouseEvent* event) {
    if (const auto hole = CardPainter::holeAt(place(), event->position())) pointed(*hole);
}

void CardFace::mousePressEvent(QMouseEvent* event) {
    if (const auto hole = CardPainter::holeAt(place(), event->position())) clicked(*hole);
}

}  // namespace multidrop
