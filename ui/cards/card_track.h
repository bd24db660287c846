#pragma once

#include <QVariantAnimation>
#include <QWidget>
#include <optional>

#include "core/device/signal.h"
#include "ui/cards/card_painter.h"

namespace multidrop {

// The way that cards go through a machine: a pile to come, one card in full view, and the stacker.
class CardTrack final : public QWidget {
public:
    static constexpr QRgb bed = 0x3C4046;

    struct Pile {
        QString label;
        std::size_t count = 0;
        Card top;
        QString whenEmpty;
    };

    struct Scene {
        Pile source;
        Pile stacker;
        std::optional<Card> card;
        QString title;         // which card it is
        QString caption;       // a message under the card, or in its place
        bool stopped = false;  // the machine stopped on this card
    };

    CardTrack(const CodePage& page, QWidget* parent);

    // Called at a double click on the card.
    Signal<> opened;
    // Called with the number of cards that the wheel has turned by.
    Signal<int> stepped;

    // With `fed`, the card is seen to come from the source as the last one goes to the stacker.
    void present(Scene scene, bool fed);

    QSize sizeHint() const override { return {540, 170}; }
    QSize minimumSizeHint() const override { return {260, 84}; }

private:
    struct Places {
        QRectF source;
        QRectF card;
        QRectF stacker;
        QRectF caption;
    };

    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;

    Places places() const;
    void paintPile(QPainter& painter, const QRectF& place, const Pile& pile) const;
    void paintCard(QPainter& painter, const QRectF& place, const QImage& picture) const;
    void paintEmptyPlace(QPainter& painter, const QRectF& place, const QString& text) const;

    CardPainter cards_;
    Scene scene_;
    std::optional<Card> leaving_;
    QVariantAnimation feed_;
    int wheel_ = 0;
};

}  // namespace multidrop
