#pragma once

#include <QWidget>
#include <optional>

#include "core/device/signal.h"
#include "ui/cards/card_painter.h"

namespace multidrop {

// One card, as large as there is room for.
class CardFace final : public QWidget {
public:
    CardFace(const CodePage& page, QWidget* parent);

    // `column` is outlined.
    void present(const Card& card, std::optional<std::size_t> column = std::nullopt);
    const CardPainter& cards() const { return cards_; }

    Signal<CardPainter::Hole> pointed;
    Signal<CardPainter::Hole> clicked;

private:
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

    QRectF place() const;

    CardPainter cards_;
    Card card_;
    std::optional<std::size_t> column_;
};

}  // namespace multidrop
