#pragma once

#include <QDialog>

#include "ui/cards/card_face.h"

class QLabel;
class QLineEdit;
class QPushButton;

namespace multidrop {

// A card at full size. It is punched by typing its text, or a hole at a time with the mouse.
class CardDialog final : public QDialog {
public:
    enum class Use { Punch, Look };

    CardDialog(const QString& title, const Card& card, const CodePage& page, Use use,
               QWidget* parent);

    const Card& card() const { return card_; }
    void setVisible(bool visible) override;

private:
    void punchOrFill(CardPainter::Hole hole);
    Card typedCard();
    void readText();
    void showText();
    void showColumn(std::size_t column);

    Card card_;
    std::vector<hollerith::Column> keptColumns_;
    const CodePage& page_;
    CardFace* face_;
    QLineEdit* text_;
    QLabel* note_;
    QPushButton* accept_ = nullptr;
    Subscription pointed_;
    Subscription clicked_;
};

}  // namespace multidrop
