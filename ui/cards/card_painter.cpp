#include "ui/cards/card_painter.h"

#include <QPainter>
#include <algorithm>
#include <cmath>

#include "core/codes/text.h"
#include "ui/qt_text.h"

namespace multidrop {
namespace {

// These are inches. The first column and the top row are centred a quarter of an inch from the
// edges.
constexpr double inset = 0.251;
constexpr double columnPitch = 0.087;
constexpr double rowPitch = 0.25;
constexpr QSizeF holeSize{0.055, 0.125};
constexpr double printedLine = 0.1;

constexpr QRgb cardInk = 0x8A7650;
constexpr QRgb ribbonInk = 0x16161E;

double columnX(std::size_t column) {
    return inset + columnPitch * static_cast<double>(column);
}

double rowY(std::size_t rowIndex) {
    return rowPitch * static_cast<double>(rowIndex + 1);
}

}  // namespace

QPainterPath CardPainter::outline(const QRectF& card) {
    const double inch = card.width() / inches.width();
    const double round = 0.4 * inch;
    QPainterPath path({card.left() + 0.17 * inch, card.top()});
    path.arcTo(card.right() - round, card.top(), round, round, 90, -90);
    path.arcTo(card.right() - round, card.bottom() - round, round, round, 0, -90);
    path.arcTo(card.left(), card.bottom() - round, round, round, 270, -90);
    path.lineTo(card.left(), card.top() + 0.3 * inch);
    path.closeSubpath();
    return path;
}

const QImage& CardPainter::blank(int pixels) const {
    const auto kept = std::ranges::find(blanks_, pixels, &QImage::width);
    if (kept != blanks_.end()) return *kept;
    if (blanks_.size() == 4) blanks_.erase(blanks_.begin());
    return blanks_.emplace_back(drawBlank(pixels));
}

QImage CardPainter::drawBlank(int pixels) const {
    QImage image(pixels, qRound(pixels / aspect), QImage::Format_ARGB32_Premultiplied);
    image.fill(Qt::transparent);
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    QLinearGradient stock(0, 0, 0, image.height());
    stock.setColorAt(0, QColor(manila).lighter(103));
    stock.setColorAt(1, QColor(manila).darker(104));
    painter.fillPath(outline(image.rect()), stock);

    const double inch = pixels / inches.width();
    painter.setPen(QColor(cardInk));
    for (char32_t digit = 0; digit < 10; ++digit) {
        face_.draw(painter, QPointF(columnX(0) - columnPitch / 2, rowY(digit + 2)) * inch,
                   columnPitch * inch, std::u32string(Card::width, U'0' + digit), 0.9);
    }
    // The column numbers are left off a card that is too small to read them.
    if (inch < 70) return image;
    for (std::size_t column = 0; column < Card::width; ++column) {
        constexpr double figure = 0.036;
        const std::u32string number = fromUtf8(std::to_string(column + 1));
        const double left = columnX(column) - figure * static_cast<double>(number.size()) / 2;
        for (const double y : {rowY(2), rowY(11)})
            face_.draw(painter, QPointF(left, y + rowPitch / 2) * inch, figure * inch, number);
    }
    return image;
}

QImage CardPainter::picture(const Card& card, double width, double pixelRatio,
                            bool markFaults) const {
    QImage image = blank(std::max(qRound(width * pixelRatio), 8));
    const double inch = image.width() / inches.width();
    QPainter painter(&image);
    painter.setPen(QColor(ribbonInk));
    face_.draw(painter, QPointF(columnX(0) - columnPitch / 2, printedLine) * inch,
               columnPitch * inch, fromUtf8(card.text(page_)));

    // On whole pixels, so that every hole is sharp and the same size.
    const QSize size = (holeSize * inch).toSize().expandedTo({1, 1});
    for (std::size_t column = 0; column < Card::width; ++column) {
        if (markFaults && !hollerith::toEbcdic(card.columns[column])) {
            painter.setCompositionMode(QPainter::CompositionMode_SourceAtop);
            painter.fillRect(QRectF((columnX(column) - columnPitch * 0.75) * inch, 0,
                                    columnPitch * 1.5 * inch, image.height()),
                             QColor(230, 60, 40, 150));
        }
        painter.setCompositionMode(QPainter::CompositionMode_Clear);
        for (std::size_t row = 0; row < hollerith::rows.size(); ++row) {
            if ((card.columns[column] & hollerith::hole(hollerith::rows[row])) == 0) continue;
            const QPointF corner(columnX(column) * inch - size.width() / 2.0,
                                 rowY(row) * inch - size.height() / 2.0);
            painter.fillRect(QRect(corner.toPoint(), size), Qt::black);
        }
    }
    painter.end();
    image.setDevicePixelRatio(pixelRatio);
    return image;
}

void CardPainter::paintText(QPainter& painter, const QRectF& place, const Card& card) const {
    const double column = std::min(place.width() / Card::width, place.height() * 0.45);
    face_.draw(painter, place.center() - QPointF(column * Card::width / 2, 0), column,
               fromUtf8(card.text(page_)));
}

QString CardPainter::textOf(const Card& card) const {
    return qs(card.text(page_));
}

QRectF CardPainter::columnAt(const QRectF& card, std::size_t column) {
    const double scale = card.width() / inches.width();
    return {card.left() + (inset + (static_cast<double>(column) - 0.5) * columnPitch) * scale,
            card.top(), columnPitch * scale, card.height()};
}

std::optional<CardPainter::Hole> CardPainter::holeAt(const QRectF& card, QPointF point) {
    if (!card.contains(point)) return std::nullopt;
    const QPointF at = (point - card.topLeft()) * inches.width() / card.width();
    const int column = qRound((at.x() - inset) / columnPitch);
    if (column < 0 || column >= static_cast<int>(Card::width)) return std::nullopt;
    return Hole{static_cast<std::size_t>(column),
                hollerith::rows[std::clamp(qRound(at.y() / rowPitch) - 1, 0, 11)]};
}

QString CardPainter::describe(const Card& card, std::size_t column) const {
    const hollerith::Column holes = card.columns[column];
    std::string text = "Column " + std::to_string(column + 1) + ": " +
                       (holes == 0 ? "blank" : hollerith::describe(holes));
    const auto code = hollerith::toEbcdic(holes);
    text += code ? ", EBCDIC " + toHex(*code) : ", which has no EBCDIC code";
    if (holes != 0 && code && CodePage::isGraphic(*code))
        text += ", " + toUtf8(page_.character(*code));
    return qs(text);
}

}  // namespace multidrop
