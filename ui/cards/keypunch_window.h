#pragma once

#include <QMainWindow>
#include <optional>

#include "core/media/hopper.h"
#include "core/media/keypunch.h"

class QLabel;
class QToolBar;

namespace multidrop {

class CardFace;
class CardGrid;

// An editor for a whole deck. It works on a copy, which reaches the hopper only when the user says.
class KeypunchWindow final : public QMainWindow {
public:
    // These open one that belongs to the window of `parent`. They throw Error if it is too much.
    static KeypunchWindow& newDeck(Hopper& hopper, QWidget& parent, const QString& pasted = {});
    // It starts on that card. With no cards in the hopper, it is a new deck.
    static KeypunchWindow& editDeck(Hopper& hopper, QWidget& parent, std::size_t card = 0);
    // Those that are open under a window.
    static std::vector<KeypunchWindow*> openUnder(const QWidget& window);

    // Goes over to another window and its hopper, when a terminal is made anew.
    void moveTo(Hopper& hopper, QWidget& window);
    // Whether cards would be lost if it closed.
    bool unsaved() const { return keypunch_.version() != savedVersion_; }

private:
    KeypunchWindow(Hopper& hopper, const Deck& deck, QWidget& parent);

    void closeEvent(QCloseEvent* event) override;

    void chooseDrum(const QString& file);
    void start();
    void addMenus();
    void addToolBar(const QList<QAction*>& actions);
    QAction* addCommand(QMenu& menu, const QString& text, const QList<QKeySequence>& keys,
                        const QString& help, const std::function<void()>& work);
    void refresh();
    void complain(const QString& text);
    QString faultText(Keypunch::Place place) const;
    void showFault(std::size_t from);
    void requirePunchable();

    void copy() const;
    void editHoles();
    void number();
    void save(const std::function<void()>& saved);
    void putInHopper();

    Hopper* hopper_;
    std::optional<std::size_t> revision_;  // of the hopper's deck, if that is what is being edited
    QString name_ = "New deck";
    Keypunch keypunch_;
    std::size_t savedVersion_ = 0;
    bool inFile_ = false;  // savedVersion_ was saved from here
    CardFace* face_;
    CardGrid* grid_;
    QLabel* note_;
    QLabel* position_;
    QAction* undo_ = nullptr;
    QAction* redo_ = nullptr;
    std::vector<Subscription> subscriptions_;
};

}  // namespace multidrop
