#include "ui/cards/card_track.h"

#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>
#include <algorithm>
#include <cmath>

#include "ui/qt_text.h"

namespace multidrop {
namespace {

constexpr double gap = 8;
constexpr double labelHeight = 17;
constexpr double widestCard = 1100;
constexpr double deepestPile = 0.55;  // of a card's height
constexpr int feedTime = 110;         // ms: a little under a card at 500 a minute

constexpr QRgb labelColour = 0xDDE0E4;
constexpr QRgb outlineColour = 0x7C828B;
constexpr QRgb faultColour = 0xFF8A75;

QRectF cardAt(double left, double top, double width) {
    return {std::round(left), std::round(top), std::round(width),
            std::round(std::round(width) / CardPainter::aspect)};
}

QRectF between(const QRectF& from, const QRectF& to, double part) {
    return {from.topLeft() + (to.topLeft() - from.topLeft()) * part,
            from.size() + (to.size() - from.size()) * part};
}

// A pile stands on its place and grows upwards: by a card at first, then ever more slowly.
int layersOf(const QRectF& place, std::size_t count) {
    const double share =
        std::min(std::log1p(static_cast<double>(count) / 12) / std::log1p(2000.0 / 12), 1.0);
    return std::min(static_cast<int>(std::min<std::size_t>(count, 1000)),
                    1 + qRound(share * deepestPile * place.height() / 2));
}

QRectF topOf(const QRectF& place, std::size_t count) {
    return place.translated(0, -2.0 * std::max(layersOf(place, count) - 1, 0));
}

}  // namespace

CardTrack::CardTrack(const CodePage& page, QWidget* parent) : QWidget(parent), cards_(page) {
    setAccessibleName("Cards");
    setAttribute(Qt::WA_OpaquePaintEvent);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    feed_.setStartValue(0.0);
    feed_.setEndValue(1.0);
    feed_.setDuration(feedTime);
    feed_.setEasingCurve(QEasingCurve::OutCubic);
    connect(&feed_, &QVariantAnimation::valueChanged, this, [this] { update(); });
}

void CardTrack::present(Scene scene, bool fed) {
    if (fed && isVisible() && feed_.state() != QAbstractAnimation::Running) {
        leaving_ = scene_.card;
        feed_.start();
    }
    scene_ = std::move(scene);
    setAccessibleDescription(scene_.caption.isEmpty() && scene_.card ? cards_.textOf(*scene_.card)
                                                                     : scene_.caption);
    update();
}

// The piles stand beside the card, or under it if that leaves it larger.
CardTrack::Places CardTrack::places() const {
    constexpr double aspect = CardPainter::aspect;
    const double wide = width();
    const double high = height() - labelHeight - gap - 2;
    const double beside = std::min({(wide - 4 * gap) * 0.64, high * aspect, widestCard});
    const double above =
        std::min({wide - 2 * gap,
                  (high - labelHeight - gap) * aspect / (1 + 0.3 * (1 + deepestPile)), widestCard});
    Places at;
    if (beside >= above) {
        const double pile = std::min((wide - 4 * gap - beside) / 2, beside * 0.5);
        const double space = std::min((wide - beside - 2 * pile) / 4, 4 * gap);
        at.card = cardAt((wide - beside) / 2, gap + (high - beside / aspect) / 2, beside);
        // The piles' labels must stay above the caption.
        const double top = std::min(at.card.center().y() - pile / aspect * 0.4,
                                    at.card.bottom() - labelHeight - pile / aspect);
        at.source = cardAt(at.card.left() - space - pile, top, pile);
        at.stacker = cardAt(at.card.right() + space, top, pile);
    } else {
        const double pile = above * 0.3;
        const double under = labelHeight + gap + pile / aspect * (1 + deepestPile);
        at.card = cardAt((wide - above) / 2, gap + (high - above / aspect - under) / 2, above);
        const double top = at.card.bottom() + under - pile / aspect;
        at.source = cardAt(at.card.left(), top, pile);
        at.stacker = cardAt(at.card.right() - pile, top, pile);
    }
    at.caption = {gap, at.card.bottom() + 2, wide - 2 * gap, labelHeight};
    return at;
}

void CardTrack::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), QColor(bed));
    painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
    QFont small = font();
    small.setPixelSize(11);
    painter.setFont(small);
    const Places at = places();
    paintPile(painter, at.source, scene_.source);
    paintPile(painter, at.stacker, scene_.stacker);
    if (!scene_.card) {
        painter.setFont(font());
        paintEmptyPlace(painter, at.card, scene_.caption);
        return;
    }

    const auto picture = [&](const Card& card) {
        return cards_.picture(card, at.card.width(), devicePixelRatioF(), scene_.stopped);
    };
    const double part =
        feed_.state() == QAbstractAnimation::Running ? feed_.currentValue().toDouble() : 1;
    if (part < 1 && leaving_)
        paintCard(painter, between(at.card, topOf(at.stacker, scene_.stacker.count), part),
                  picture(*leaving_));
    paintCard(painter, between(topOf(at.source, scene_.source.count), at.card, part),
              picture(*scene_.card));
    if (scene_.stopped)
        painter.strokePath(CardPainter::outline(at.card.adjusted(-1, -1, 1, 1)),
                           QPen(QColor(faultColour), 2));

    painter.setPen(QColor(scene_.stopped ? faultColour : labelColour));
    // A small card's printed line cannot be read, so it is repeated.
    if (scene_.caption.isEmpty() && at.card.width() < 0.8 * at.caption.width() &&
        at.card.width() < 560)
        cards_.paintText(painter, at.caption, *scene_.card);
    painter.drawText(at.caption, Qt::AlignCenter,
                     painter.fontMetrics().elidedText(scene_.caption, Qt::ElideRight,
                                                      qRound(at.caption.width())));
}

void CardTrack::paintCard(QPainter& painter, const QRectF& place, const QImage& picture) const {
    painter.fillPath(CardPainter::outline(place.translated(0, 2)), QColor(0, 0, 0, 70));
    painter.fillPath(CardPainter::outline(place.adjusted(1, 1, -1, -1)), QColor(bed).darker(190));
    const bool fullSize = std::abs(picture.deviceIndependentSize().width() - place.width()) < 1;
    painter.drawImage(fullSize ? QRectF(place.topLeft(), picture.deviceIndependentSize()) : place,
                      picture);
}

void CardTrack::paintPile(QPainter& painter, const QRectF& place, const Pile& pile) const {
    painter.setPen(QColor(labelColour));
    painter.drawText(QRectF(place.left(), place.bottom() + 3, place.width(), labelHeight),
                     Qt::AlignCenter | Qt::TextDontClip, pile.label);
    if (pile.count == 0) return paintEmptyPlace(painter, place, pile.whenEmpty);

    painter.fillPath(CardPainter::outline(place.translated(0, 2)), QColor(0, 0, 0, 70));
    const QColor stock(CardPainter::manila);
    const int layers = layersOf(place, pile.count);
    for (int layer = 0; layer < layers; ++layer) {
        const QRectF card = place.translated(0, -2.0 * layer);
        painter.fillPath(CardPainter::outline(card.translated(0, 1)), stock.darker(150));
        painter.fillPath(CardPainter::outline(card), stock.darker(layer + 1 == layers ? 260 : 108));
    }
    // Drawn at the large card's size and shrunk, as the print is too fine to be drawn at this size.
    const QRectF top = topOf(place, pile.count);
    QImage picture = cards_.picture(pile.top, places().card.width(), devicePixelRatioF());
    painter.drawImage(top, picture.scaled((top.size() * devicePixelRatioF()).toSize(),
                                          Qt::IgnoreAspectRatio, Qt::SmoothTransformation));
}

void CardTrack::paintEmptyPlace(QPainter& painter, const QRectF& place, const QString& text) const {
    const QPainterPath outline = CardPainter::outline(place.adjusted(0.5, 0.5, -0.5, -0.5));
    painter.fillPath(outline, QColor(bed).darker(112));
    painter.strokePath(outline, QPen(QColor(outlineColour), 1, Qt::DashLine));
    painter.setPen(QColor(labelColour));
    // A small card has room for the first sentence only.
    const QRectF room = place.adjusted(gap, 0, -gap, 0);
    constexpr int flags = Qt::AlignCenter | Qt::TextWordWrap;
    const bool fits = painter.boundingRect(room, flags, text).height() <= room.height();
    painter.drawText(fits ? room : place, flags, fits ? text : text.section('\n', 0, 0));
}

bool CardTrack::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip || !scene_.card) return QWidget::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const auto hole = CardPainter::holeAt(places().card, help->pos());
    QToolTip::showText(
        help->globalPos(),
        plainTip(hole ? cards_.describe(*scene_.card, hole->column) : scene_.caption), this);
    return true;
}

void CardTrack::mouseDoubleClickEvent(QMouseEvent* event) {
    if (scene_.card && places().card.contains(event->position())) opened();
}

void CardTrack::wheelEvent(QWheelEvent* event) {
    constexpr int notch = 120;
    wheel_ += event->angleDelta().y();
    if (wheel_ / notch != 0) stepped(-wheel_ / notch);
    wheel_ %= notch;
}

}  // namespace multidrop
