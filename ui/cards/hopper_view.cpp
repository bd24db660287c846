#include "ui/cards/hopper_view.h"

#include <QFileInfo>
#include <QMenu>

#include "ui/cards/card_dialog.h"
#include "ui/cards/keypunch_window.h"
#include "ui/qt_text.h"
#include "ui/widgets/messages.h"
#include "ui/widgets/slim_tool_bar.h"

namespace multidrop {

HopperView::HopperView(Hopper& hopper, QWidget* parent)
    : DeckView(hopper, hopper.deck(), hopper.codePage(), parent), hopper_(hopper) {
    bar().addCommand("Keypunch", "Edit the whole deck, or punch one if the hopper is empty",
                     [this] { KeypunchWindow::editDeck(hopper_, *this, shownCard()); });
    QAction* correct =
        bar().addCommand("Correct…", "Punch this card again", [this] { openCard(); });
    QMenu* cards = bar().addMenu("Cards", "Add, remove or put back cards");
    QAction* before =
        bar().command("Add a Card Before This One…", [this] { addCard(shownCard()); });
    QAction* after =
        bar().command("Add a Card After This One…", [this] { addCard(shownCard() + 1); });
    QAction* last =
        bar().command("Add a Card at the End…", [this] { addCard(hopper_.deck().size()); });
    QAction* remove = bar().command("Remove This Card", [this] { hopper_.remove(shownCard()); });
    QAction* some =
        bar().command("Put Back from This Card On", [this] { putBackFrom(shownCard()); });
    QAction* all = bar().command("Put Back the Whole Deck", [this] { putBackFrom(0); });
    QAction* away = bar().command("Take All the Cards Away", [this] { clear(); });
    cards->addAction(
        bar().command("New Deck…", [this] { KeypunchWindow::newDeck(hopper_, *this); }));
    cards->addSeparator();
    cards->addActions({before, after, last, remove});
    cards->addSeparator();
    cards->addActions({some, all, away});
    connect(cards, &QMenu::aboutToShow, this, [this, some, all] {
        some->setEnabled(shownCard() < hopper_.read());
        all->setEnabled(hopper_.read() > 0);
    });
    QAction* saving = bar().addCommand("Save…", "Save all the cards as a deck file",
                                       [this] { saveUnsaved([] {}); });
    finishBar({correct, before, after, remove, away, saving});
}

std::size_t HopperView::machineCard() const {
    return hopper_.stop() ? hopper_.stop()->card : std::max<std::size_t>(hopper_.read(), 1) - 1;
}

CardTrack::Scene HopperView::scene() const {
    const std::size_t read = hopper_.read();
    CardTrack::Scene scene{
        .source = {QString("Hopper: %L1").arg(hopper_.waiting()), hopper_.waiting()},
        .stacker = {QString("Stacker: %L1").arg(read), read}};
    if (hopper_.deck().empty()) {
        scene.caption = "The hopper is empty.\nOpen a deck, or drop one here.";
        return scene;
    }
    scene.source.whenEmpty = "Empty\nOpen or drop another deck";
    if (!hopper_.empty()) scene.source.top = hopper_.next();
    if (read > 0) scene.stacker.top = hopper_.deck()[read - 1];
    scene.stopped = hopper_.stop() && hopper_.stop()->card == shownCard();
    scene.title = qs(hopper_.placeOf(shownCard())).section('/', -1);
    scene.caption = scene.stopped ? "The reader stopped here: " + qs(hopper_.stop()->reason)
                                  : qs(hopper_.warning()).section('/', -1);
    return scene;
}

// The reader goes on while a dialog is open, and may be given another deck.
void HopperView::openCard() {
    const std::size_t index = shownCard();
    if (index >= hopper_.deck().size()) return;
    const Card old = hopper_.deck()[index];
    CardDialog dialog(QString("Correct Card %L1").arg(index + 1), old, hopper_.codePage(),
                      CardDialog::Use::Punch, this);
    if (dialog.exec() != QDialog::Accepted || index >= hopper_.deck().size() ||
        hopper_.deck()[index] != old)
        return;
    hopper_.correct(index, dialog.card());
    showCard(index);
}

void HopperView::addCard(std::size_t index) {
    CardDialog dialog(QString("New Card %L1").arg(index + 1), {}, hopper_.codePage(),
                      CardDialog::Use::Punch, this);
    if (dialog.exec() != QDialog::Accepted) return;
    hopper_.insert(index, dialog.card());
    showCard(index);
}

void HopperView::putBackFrom(std::size_t index) {
    hopper_.apply({.putBackFrom = index});
    showCard(index);
}

void HopperView::saveUnsaved(const std::function<void()>& saved) {
    const QString stem = QFileInfo(qs(hopper_.fileOf(0))).completeBaseName();
    save(stem.isEmpty() ? "deck" : stem, [this, saved, revision = hopper_.revision()] {
        if (hopper_.revision() == revision) hopper_.apply({.saved = true});
        saved();
    });
}

void HopperView::clear() {
    if (hopper_.unsaved() &&
        !confirm(this, "The changes to the deck have not been saved. Throw them away?", "Discard"))
        return;
    hopper_.apply({.takeAway = true});
}

}  // namespace multidrop
