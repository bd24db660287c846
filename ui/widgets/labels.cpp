#include "ui/widgets/labels.h"

#include <QPainter>

#include "ui/qt_text.h"
#include "ui/widgets/ink.h"

namespace multidrop {

QLabel* plainLabel(const QString& text) {
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    label->setText(text);
    return label;
}

QLabel* noteLabel(const QString& text) {
    QLabel* label = plainLabel(text);
    QFont font = label->font();
    font.setPointSizeF(font.pointSizeF() * 0.92);
    label->setFont(font);
    label->setForegroundRole(QPalette::PlaceholderText);
    return label;
}

TroubleLabel::TroubleLabel() {
    setTextFormat(Qt::PlainText);
    setTextInteractionFlags(Qt::TextSelectableByMouse);
    setWordWrap(true);
    hide();
}

void TroubleLabel::say(const QString& text) {
    QPalette colours = palette();
    colours.setColor(QPalette::WindowText, errorInk());
    setPalette(colours);
    setText(text);
    setVisible(!text.isEmpty());
}

ElidedLabel::ElidedLabel() {
    setTextFormat(Qt::PlainText);
}

void ElidedLabel::say(const QString& text) {
    if (text == this->text()) return;
    setText(text);
    setToolTip(plainTip(text));
}

QSize ElidedLabel::minimumSizeHint() const {
    return {60, QLabel::minimumSizeHint().height()};
}

void ElidedLabel::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const QRect box = contentsRect();
    const bool fits = sizeHint().width() <= width();
    painter.drawText(box, Qt::AlignVCenter,
                     fits ? text() : fontMetrics().elidedText(text(), Qt::ElideRight, box.width()));
}

QString withoutMnemonic(QString text) {
    return text.replace('&', "&&");
}

QString sentence(QString text) {
    if (text.isEmpty()) return text;
    const QString first = text.section(' ', 0, 0);
    const bool word = std::all_of(first.begin(), first.end(), [](QChar c) { return c.isLetter(); });
    if (word) text[0] = text[0].toUpper();
    return text.back().isLetterOrNumber() || text.back() == ')' ? text + "." : text;
}

}  // namespace multidrop
