#include "ui/cards/deck_view.h"

#include <QSpinBox>
#include <QToolButton>
#include <QVBoxLayout>
#include <utility>

#include "ui/cards/deck_saving.h"
#include "ui/qt_text.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/slim_tool_bar.h"

namespace multidrop {

DeckView::DeckView(const Part& part, const Deck& deck, const CodePage& page, QWidget* parent)
    : QWidget(parent),
      deck_(deck),
      page_(page),
      bars_(new QHBoxLayout),
      bar_(new SlimToolBar("Card commands", this)),
      stepper_(new SlimToolBar("The card shown", this)),
      track_(new CardTrack(page, this)),
      title_(new ElidedLabel),
      number_(new QSpinBox(this)) {
    setAccessibleName(qs(part.name()));
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addLayout(bars_);
    bars_->addWidget(bar_);
    bars_->addWidget(stepper_, 1);
    column->addWidget(track_, 1);
    cardOpened_ = track_->opened.connect([this] { openCard(); });
    wheelTurned_ = track_->stepped.connect([this](int cards) { number_->stepBy(cards); });

    redrawTimer_.setSingleShot(true);
    redrawTimer_.setInterval(15);
    connect(&redrawTimer_, &QTimer::timeout, this, [this] { refresh(); });
    subscription_ = part.changed.connect([this] {
        if (!redrawTimer_.isActive()) redrawTimer_.start();
    });
}

void DeckView::finishBar(const QList<QAction*>& needCards) {
    needCards_ = needCards;
    title_->setContentsMargins(8, 0, 4, 0);
    QSizePolicy policy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    policy.setHorizontalStretch(1);
    title_->setSizePolicy(policy);
    stepper_->addWidget(title_);
    const auto addStep = [&](const QString& help, Qt::ArrowType arrow, int cards) {
        QAction* action =
            stepper_->addCommand(help, help, [this, cards] { number_->stepBy(cards); });
        auto* button = qobject_cast<QToolButton*>(stepper_->widgetForAction(action));
        button->setToolButtonStyle(Qt::ToolButtonIconOnly);
        button->setArrowType(arrow);
        button->setAutoRepeat(true);
        needCards_ << action;
    };
    addStep("Previous card", Qt::LeftArrow, -1);
    number_->setAccessibleName("The card shown");
    number_->setToolTip("Type the number of a card to see it");
    number_->setButtonSymbols(QAbstractSpinBox::NoButtons);
    number_->setAlignment(Qt::AlignCenter);
    number_->setFocusPolicy(Qt::StrongFocus);
    needCards_ << stepper_->addWidget(number_);
    connect(number_, &QSpinBox::valueChanged, this, [this](int number) { showCard(number - 1); });
    addStep("Next card", Qt::RightArrow, 1);
    refresh();
}

void DeckView::showEvent(QShowEvent* /*event*/) {
    refresh();
}

void DeckView::resizeEvent(QResizeEvent* /*event*/) {
    arrangeBars();
}

// The deck's name and the stepper go under the commands, if they would be cut short beside them.
void DeckView::arrangeBars() {
    // A name's length is allowed for in steps, so that the bars do not jump from card to card.
    constexpr int step = 120;
    const int name = title_->text().isEmpty() ? 0 : (title_->sizeHint().width() / step + 1) * step;
    const bool fits = bar_->sizeHint().width() + name + stepper_->sizeHint().width() <= width();
    bars_->setDirection(fits ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom);
    bars_->setStretchFactor(stepper_, fits ? 1 : 0);
}

void DeckView::showCard(std::size_t index) {
    machineCard_ = machineCard();
    shown_ = index;
    present(false);
}

void DeckView::refresh() {
    redrawTimer_.stop();
    const bool fed = std::exchange(fed_, cardsFed()) < cardsFed();
    if (std::exchange(machineCard_, machineCard()) != machineCard() || fed) shown_ = machineCard_;
    present(fed);
}

void DeckView::present(bool fed) {
    shown_ = std::min(shown_, std::max<std::size_t>(deck_.size(), 1) - 1);
    CardTrack::Scene now = scene();
    if (!deck_.empty()) now.card = deck_[shown_];
    title_->say(now.title);
    track_->present(std::move(now), fed);

    for (QAction* action : needCards_) action->setEnabled(!deck_.empty());
    const QSignalBlocker quiet(number_);
    const int count = static_cast<int>(deck_.size());
    if (number_->maximum() != count || number_->suffix().isEmpty()) {
        number_->setRange(std::min(count, 1), count);
        number_->setSuffix(QString(" of %1").arg(count));
    }
    if (number_->value() != static_cast<int>(shown_) + 1)
        number_->setValue(static_cast<int>(shown_) + 1);
    arrangeBars();
}

void DeckView::save(const QString& stem, std::function<void()> saved) {
    saveDeckAs(
        *this, stem, deck_.size(), [deck = deck_] { return deck; }, page_, std::move(saved));
}

}  // namespace multidrop
