#include "ui/workbench/banner.h"

#include <QAccessible>
#include <QApplication>
#include <QBoxLayout>
#include <QPushButton>

#include "ui/panel/engraving.h"
#include "ui/widgets/labels.h"

namespace multidrop {

Banner::Banner() : text_(plainLabel()), layout_(new QHBoxLayout(this)) {
    setAutoFillBackground(true);
    text_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    text_->setFocusPolicy(Qt::NoFocus);
    layout_->setContentsMargins(12, 4, 6, 4);
    layout_->addWidget(text_, 1);
    hide();
}

void Banner::say(const QString& text, Tone tone, const std::vector<Choice>& choices) {
    tone_ = tone;
    QPalette colours;
    const QColor tint(tone == Tone::Trouble ? 0xF2A01F : 0x3D8BE8);
    colours.setColor(QPalette::Window,
                     mixed(QApplication::palette().color(QPalette::Window), tint, 0.28));
    setPalette(colours);
    text_->setText(text);
    setAccessibleName(text);
    for (QPushButton* old : std::exchange(buttons_, {})) {
        old->hide();
        old->deleteLater();
    }
    std::vector<Choice> all = choices;
    all.push_back({"&Dismiss", [] {}});
    for (const Choice& choice : all) {
        auto* button = buttons_.emplace_back(new QPushButton(choice.text));
        button->setFocusPolicy(Qt::TabFocus);
        connect(button, &QPushButton::clicked, [this, chosen = choice.chosen] {
            hide();
            chosen();
        });
        layout_->addWidget(button);
    }
    show();
    QAccessibleEvent alert(this, QAccessible::Alert);
    QAccessible::updateAccessibility(&alert);
}

}  // namespace multidrop
