#pragma once

#include <QTimer>
#include <QWidget>

#include "core/device/part.h"
#include "core/media/deck.h"
#include "ui/cards/card_track.h"
#include "ui/widgets/part_saver.h"

class QBoxLayout;
class QSpinBox;

namespace multidrop {

class ElidedLabel;
class SlimToolBar;

// What the hopper's and the stacker's views share: the track, stepping to any card, and saving.
class DeckView : public QWidget, public PartSaver {
public:
    // Cards are counted from 0.
    std::size_t shownCard() const { return shown_; }
    void showCard(std::size_t index);

protected:
    DeckView(const Part& part, const Deck& deck, const CodePage& page, QWidget* parent);

    // How many cards have been through the machine.
    virtual std::size_t cardsFed() const = 0;
    // The card that the machine is at. When this changes, the view goes to it.
    virtual std::size_t machineCard() const = 0;
    // What the track shows, apart from the card itself.
    virtual CardTrack::Scene scene() const = 0;
    virtual void openCard() = 0;

    SlimToolBar& bar() { return *bar_; }
    // Adds the controls that step through the cards. `needCards` are off while there are none.
    void finishBar(const QList<QAction*>& needCards);
    void save(const QString& stem, std::function<void()> saved);
    void refresh();

private:
    void showEvent(QShowEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void arrangeBars();
    void present(bool fed);

    const Deck& deck_;
    const CodePage& page_;
    QBoxLayout* bars_;
    SlimToolBar* bar_;
    SlimToolBar* stepper_;
    CardTrack* track_;
    ElidedLabel* title_;
    QSpinBox* number_;
    QList<QAction*> needCards_;
    std::size_t shown_ = 0;
    std::size_t fed_ = 0;
    std::size_t machineCard_ = 0;
    QTimer redrawTimer_;
    Subscription subscription_;
    Subscription cardOpened_;
    Subscription wheelTurned_;
};

}  // namespace multidrop
