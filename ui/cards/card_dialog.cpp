#include "ui/cards/card_dialog.h"

#include <QDialogButtonBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QVBoxLayout>

#include "core/device/error.h"
#include "core/media/text_deck.h"
#include "ui/qt_text.h"
#include "ui/widgets/screen_room.h"

namespace multidrop {

namespace {

// Stands in the text for a column that no character punches, and keeps its holes.
constexpr QChar standIn(0x25AE);

}  // namespace

CardDialog::CardDialog(const QString& title, const Card& card, const CodePage& page, Use use,
                       QWidget* parent)
    : QDialog(parent),
      card_(card),
      page_(page),
      face_(new CardFace(page, this)),
      text_(new QLineEdit(this)),
      note_(new QLabel(this)) {
    setWindowTitle(title);
    face_->setMinimumSize(560, 260);
    pointed_ = face_->pointed.connect([this](CardPainter::Hole hole) { showColumn(hole.column); });
    clicked_ = face_->clicked.connect([this](CardPainter::Hole hole) { punchOrFill(hole); });
    QFont fixed({"DejaVu Sans Mono", "monospace"});
    fixed.setStyleHint(QFont::Monospace);
    fixed.setPixelSize(16);
    text_->setFont(fixed);
    text_->setAccessibleName("The card's text");
    text_->setReadOnly(use == Use::Look);
    note_->setTextFormat(Qt::PlainText);
    note_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);

    auto* buttons = new QDialogButtonBox(
        use == Use::Look ? QDialogButtonBox::Close : QDialogButtonBox::Cancel, this);
    if (use == Use::Punch) {
        accept_ = buttons->addButton("Punch", QDialogButtonBox::AcceptRole);
        accept_->setDefault(true);
        text_->setPlaceholderText(
            "Type the card's text, or click on the card to punch and fill holes");
        face_->setCursor(Qt::CrossCursor);
    }
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(text_, &QLineEdit::textEdited, this, [this] { readText(); });
    connect(text_, &QLineEdit::cursorPositionChanged, this,
            [this](int, int column) { showColumn(column); });

    auto* foot = new QHBoxLayout;
    foot->addWidget(note_, 1);
    foot->addWidget(buttons);
    auto* column = new QVBoxLayout(this);
    column->addWidget(face_, 1);
    column->addWidget(text_);
    column->addLayout(foot);
    resizeToFit(*this, {920, 510});
    showText();
    text_->setFocus();
}

// A dialog that opens selects its field's text, and the first key would wipe the card.
void CardDialog::setVisible(bool visible) {
    QDialog::setVisible(visible);
    if (!visible) return;
    const int odd = static_cast<int>(text_->text().indexOf(standIn));
    text_->deselect();
    if (odd >= 0) text_->setSelection(odd + 1, -1);
    showColumn(text_->cursorPosition());
}

void CardDialog::punchOrFill(CardPainter::Hole hole) {
    if (accept_ != nullptr) {
        card_.columns[hole.column] ^= hollerith::hole(hole.row);
        showText();
    }
    showColumn(hole.column);
}

Card CardDialog::typedCard() {
    const QString text = text_->text();
    const qsizetype removed = std::ssize(keptColumns_) - text.count(standIn);
    if (removed < 0) return readCard(text.toStdString(), page_);
    const auto first = keptColumns_.begin() + text.left(text_->cursorPosition()).count(standIn);
    keptColumns_.erase(first, first + removed);

    Card card = readCard(QString(text).replace(standIn, '?').toStdString(), page_);
    auto kept = keptColumns_.begin();
    for (qsizetype column = 0; column < std::min<qsizetype>(text.size(), std::ssize(card.columns));
         ++column) {
        if (text[column] == standIn) card.columns[column] = *kept++;
    }
    return card;
}

void CardDialog::readText() {
    try {
        card_ = typedCard();
        accept_->setEnabled(true);
        showColumn(text_->cursorPosition());
    } catch (const Error& error) {
        accept_->setEnabled(false);
        // What follows a semicolon is advice about settings, which is for files.
        note_->setText("This cannot be punched: " + qs(error.what()).section("; ", 0, 0));
    }
    face_->present(card_);
}

void CardDialog::showText() {
    if (accept_ != nullptr) accept_->setEnabled(true);
    QString text = qs(writeCard(card_, page_));
    keptColumns_.clear();
    if (text.startsWith("~raw")) {
        text.clear();
        for (const hollerith::Column holes : std::span(card_.columns).first(card_.length())) {
            const QString alone = holes == 0 ? " " : qs(writeCard(Card{{holes}}, page_));
            text += alone.size() == 1 ? alone.front() : standIn;
            if (alone.size() > 1) keptColumns_.push_back(holes);
        }
    }
    text_->setText(text);
    face_->present(card_);
}

void CardDialog::showColumn(std::size_t column) {
    if (accept_ == nullptr || accept_->isEnabled())
        note_->setText(face_->cards().describe(card_, std::min(column, Card::width - 1)));
}

}  // namespace multidrop
