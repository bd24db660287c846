#include "ui/cards/stacker_view.h"

#include "ui/cards/card_dialog.h"
#include "ui/widgets/messages.h"
#include "ui/widgets/slim_tool_bar.h"

namespace multidrop {

StackerView::StackerView(Stacker& stacker, QWidget* parent)
    : DeckView(stacker, stacker.deck(), stacker.codePage(), parent), stacker_(stacker) {
    finishBar({
        bar().addCommand("Enlarge", "See this card at full size", [this] { openCard(); }),
        bar().addCommand("Save…", "Save the punched cards as a deck file",
                         [this] { saveUnsaved([] {}); }),
        bar().addCommand("Clear", "Throw the punched cards away", [this] { clear(); }),
    });
}

CardTrack::Scene StackerView::scene() const {
    constexpr std::size_t blankCards = 500;
    const std::size_t count = cardsFed();
    CardTrack::Scene scene{.source = {"Blank cards", blankCards},
                           .stacker = {QString("Stacker: %L1").arg(count), count}};
    if (count == 0) {
        scene.caption =
            "Nothing has been punched.\nCards that the host sends to the punch come out here.";
        return scene;
    }
    scene.stacker.top = stacker_.deck()[count - 1];
    scene.stopped = stacker_.full();
    if (stacker_.full()) scene.caption = "The stacker is full: save the cards, then clear it";
    return scene;
}

void StackerView::openCard() {
    if (shownCard() >= cardsFed()) return;
    CardDialog(QString("Punched Card %L1").arg(shownCard() + 1), stacker_.deck()[shownCard()],
               stacker_.codePage(), CardDialog::Use::Look, this)
        .exec();
}

void StackerView::saveUnsaved(const std::function<void()>& saved) {
    save("punched", [this, saved, cards = cardsFed()] {
        stacker_.markSaved(cards);
        saved();
    });
}

void StackerView::clear() {
    if (stacker_.unsaved() &&
        !confirm(this, "The punched cards have not been saved. Throw them away?", "Discard"))
        return;
    stacker_.clear();
}

}  // namespace multidrop
