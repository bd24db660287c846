#include "ui/cards/keypunch_window.h"

#include <QApplication>
#include <QCheckBox>
#include <QClipboard>
#include <QCloseEvent>
#include <QComboBox>
#include <QFileInfo>
#include <QLabel>
#include <QMenuBar>
#include <QPushButton>
#include <QSplitter>
#include <QStatusBar>
#include <QToolBar>

#include "core/codes/text.h"
#include "core/device/error.h"
#include "ui/cards/card_dialog.h"
#include "ui/cards/card_face.h"
#include "ui/cards/card_grid.h"
#include "ui/cards/deck_saving.h"
#include "ui/keyboard/paster.h"
#include "ui/qt_text.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/messages.h"
#include "ui/widgets/screen_room.h"
#include "ui/widgets/settings_editor.h"

namespace multidrop {
namespace {

constexpr const char* keypunchName = "keypunch";

std::string pastedText(const QString& text) {
    return text.normalized(QString::NormalizationForm_C).toStdString();
}

bool startsWithSmallLetters(const DeckDraft& draft) {
    for (std::size_t index = 0; index < std::min<std::size_t>(draft.size(), 200); ++index) {
        if (std::ranges::any_of(draft.line(index), [](char32_t c) { return upperCase(c) != c; }))
            return true;
    }
    return false;
}

// A dock that floats is a window too, but the keypunch belongs to the terminal's.
QWidget* outermostWindow(QWidget& widget) {
    QWidget* window = &widget;
    while (window->parentWidget() != nullptr) window = window->parentWidget();
    return window;
}

}  // namespace

KeypunchWindow& KeypunchWindow::newDeck(Hopper& hopper, QWidget& parent, const QString& pasted) {
    std::unique_ptr<KeypunchWindow> window(new KeypunchWindow(hopper, Deck{}, parent));
    if (!pasted.isEmpty())
        window->keypunch_.paste(pastedText(pasted.endsWith('\n') ? pasted : pasted + '\n'));
    window->keypunch_.moveTo(window->keypunch_.findFault().value_or(Keypunch::Place{}));
    window->start();
    return *window.release();
}

KeypunchWindow& KeypunchWindow::editDeck(Hopper& hopper, QWidget& parent, std::size_t card) {
    if (hopper.deck().empty()) return newDeck(hopper, parent);
    for (KeypunchWindow* open : openUnder(*outermostWindow(parent))) {
        if (open->revision_ != hopper.revision()) continue;
        open->raise();
        open->activateWindow();
        return *open;
    }
    auto* window = new KeypunchWindow(hopper, hopper.deck(), parent);
    window->revision_ = hopper.revision();
    window->chooseDrum(qs(hopper.fileOf(card)));
    window->keypunch_.moveTo({card, 0});
    window->start();
    return *window;
}

std::vector<KeypunchWindow*> KeypunchWindow::openUnder(const QWidget& window) {
    std::vector<KeypunchWindow*> found;
    for (QWidget* child : window.findChildren<QWidget*>(keypunchName, Qt::FindDirectChildrenOnly)) {
        if (child->isVisible()) found.push_back(static_cast<KeypunchWindow*>(child));
    }
    return found;
}

KeypunchWindow::KeypunchWindow(Hopper& hopper, const Deck& deck, QWidget& parent)
    : QMainWindow(outermostWindow(parent), Qt::Window),
      hopper_(&hopper),
      keypunch_(deck, hopper.codePage()),
      face_(new CardFace(hopper.codePage(), this)),
      grid_(new CardGrid(keypunch_, this)),
      note_(new QLabel(this)),
      position_(new QLabel(this)) {
    setObjectName(keypunchName);
    setAttribute(Qt::WA_DeleteOnClose);
    face_->setMinimumHeight(110);
    auto* split = new QSplitter(Qt::Vertical, this);
    split->addWidget(face_);
    split->addWidget(grid_);
    split->setCollapsible(1, false);
    split->setStretchFactor(1, 1);
    const int card = roomOnScreen(*this).height() < 700 ? 170 : 290;
    split->setSizes({card, 330});
    setCentralWidget(split);
    note_->setTextFormat(Qt::PlainText);
    note_->setIndent(6);
    note_->setAccessibleName("Note");
    note_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    statusBar()->addWidget(note_, 1);
    statusBar()->addPermanentWidget(position_);
}

void KeypunchWindow::moveTo(Hopper& hopper, QWidget& window) {
    hopper_ = &hopper;
    const QRect place = geometry();
    setParent(&window, Qt::Window);
    setGeometry(place);
    show();
}

void KeypunchWindow::chooseDrum(const QString& file) {
    const QFileInfo info(file);
    if (!info.fileName().isEmpty()) name_ = info.fileName();
    if (keypunch_.draft().line(0).starts_with(U"//")) return;
    const std::string extension = " " + info.suffix().toLower().toStdString() + " ";
    for (const DrumCard& drum : drumCards) {
        if (drum.extensions.find(extension) != std::string_view::npos) keypunch_.setDrum(drum);
    }
}

void KeypunchWindow::start() {
    keypunch_.capitals = !startsWithSmallLetters(keypunch_.draft());
    addMenus();
    subscriptions_ = {
        keypunch_.changed.connect([this] { refresh(); }),
        grid_->refused.connect([this](const QString& why) { complain(sentence(why)); }),
        face_->clicked.connect([this](CardPainter::Hole hole) {
            keypunch_.moveTo({keypunch_.cursor().card, hole.column});
        })};
    // Qt reads [*] in a title as the place of its mark for changes.
    setWindowTitle(QString(name_).remove("[*]") + "[*] – Keypunch – Multidrop");
    resizeToFit(*this, {grid_->sizeHint().width() + 8, 700});
    refresh();
    show();
    grid_->setFocus();
}

QAction* KeypunchWindow::addCommand(QMenu& menu, const QString& text,
                                    const QList<QKeySequence>& keys, const QString& help,
                                    const std::function<void()>& work) {
    QAction* action = menu.addAction(text, this, [this, work] { grid_->operate(work); });
    action->setShortcuts(keys);
    const QString key =
        keys.empty() ? QString() : " (" + keys.front().toString(QKeySequence::NativeText) + ")";
    if (!help.isEmpty()) action->setToolTip(help + key);
    return action;
}

void KeypunchWindow::addMenus() {
    const auto standard = &QKeySequence::keyBindings;
    QMenu& deck = *menuBar()->addMenu("&Deck");
    addCommand(deck, "&Put in Hopper", {QKeySequence("Ctrl+Return")}, {},
               [this] { putInHopper(); });
    QAction* saving = addCommand(deck, "&Save…", standard(QKeySequence::Save),
                                 "Save the cards as a deck file", [this] { save([] {}); });
    deck.addSeparator();
    QAction* numbering =
        addCommand(deck, "&Number…", {}, "Punch sequence numbers in the selected cards, or in all",
                   [this] { number(); });
    addCommand(deck, "Next &Mark", {QKeySequence(Qt::Key_F8)}, {},
               [this] { showFault(keypunch_.cursor().card + 1); });
    deck.addSeparator();
    addCommand(deck, "&Close", standard(QKeySequence::Close), {}, [this] { close(); });

    QMenu& edit = *menuBar()->addMenu("&Edit");
    undo_ = addCommand(edit, "&Undo", standard(QKeySequence::Undo), "Undo",
                       [this] { keypunch_.undo(); });
    redo_ = addCommand(edit, "&Redo", {QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")},
                       "Redo", [this] { keypunch_.redo(); });
    edit.addSeparator();
    addCommand(edit, "Cu&t", standard(QKeySequence::Cut), {}, [this] {
        copy();
        keypunch_.selected() ? keypunch_.erase() : keypunch_.removeCards();
    });
    addCommand(edit, "&Copy", standard(QKeySequence::Copy), {}, [this] { copy(); });
    addCommand(edit, "&Paste", standard(QKeySequence::Paste), {},
               [this] { keypunch_.paste(pastedText(QApplication::clipboard()->text())); });
    addCommand(edit, "Select &All", standard(QKeySequence::SelectAll), {},
               [this] { keypunch_.selectAll(); });
    edit.addSeparator();
    addCommand(edit, "&Insert Characters", {QKeySequence(Qt::Key_Insert)}, {}, [this] {
        keypunch_.inserting = !keypunch_.inserting;
        keypunch_.changed();
    })->setCheckable(true);

    QMenu& card = *menuBar()->addMenu("&Card");
    QAction* column =
        addCommand(card, "&DUP", {QKeySequence("Ctrl+D")}, "Copy this column from the card before",
                   [this] { keypunch_.duplicate(); });
    QAction* field = addCommand(card, "DUP &Field", {QKeySequence("Ctrl+Shift+D")},
                                "Copy the rest of this field from the card before",
                                [this] { keypunch_.duplicate(true); });
    addCommand(card, "Duplicate &Cards", {QKeySequence("Ctrl+R")}, {},
               [this] { keypunch_.duplicateCards(); });
    addCommand(card, "&Remove Cards", {QKeySequence("Ctrl+K")}, {},
               [this] { keypunch_.removeCards(); });
    QAction* holes = addCommand(card, "&Holes…", {QKeySequence("Ctrl+H")},
                                "Punch and fill single holes", [this] { editHoles(); });
    addToolBar({column, field, holes, numbering, nullptr, undo_, redo_, nullptr, saving});
}

// The keyboard stays with the cards, whatever is clicked.
void KeypunchWindow::addToolBar(const QList<QAction*>& actions) {
    QToolBar* bar = QMainWindow::addToolBar("Keypunch commands");
    bar->setMovable(false);
    bar->setContentsMargins(2, 2, 6, 2);
    bar->toggleViewAction()->setVisible(false);
    auto* drum = new QComboBox(bar);
    drum->setAccessibleName("Drum card");
    drum->setToolTip("The drum card, whose fields Tab skips to");
    for (const DrumCard& each : drumCards) drum->addItem(qs(each.name));
    drum->setCurrentText(qs(keypunch_.drum().name));
    connect(drum, &QComboBox::currentIndexChanged, this,
            [this](int index) { keypunch_.setDrum(drumCards.at(index)); });
    auto* capitals = new QCheckBox("Capitals", bar);
    capitals->setToolTip("Key small letters as capitals");
    capitals->setChecked(keypunch_.capitals);
    connect(capitals, &QCheckBox::toggled, this, [this](bool on) { keypunch_.capitals = on; });
    auto* load = new QPushButton("Put in Hopper", bar);
    load->setToolTip("Give the deck to the card reader (Ctrl+Return). Nothing reaches it before.");
    connect(load, &QPushButton::clicked, this,
            [this] { grid_->operate([this] { putInHopper(); }); });
    auto* stretch = new QWidget(bar);
    stretch->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    for (QWidget* widget : std::initializer_list<QWidget*>{drum, capitals, load})
        widget->setFocusPolicy(Qt::NoFocus);
    auto* label = new QLabel("Drum card:", bar);
    label->setContentsMargins(4, 0, 4, 0);
    bar->addWidget(label);
    bar->addWidget(drum);
    bar->addSeparator();
    bar->addWidget(capitals);
    bar->addSeparator();
    for (QAction* action : actions) {
        if (action == nullptr) {
            bar->addSeparator();
            continue;
        }
        action->setIconText(action->text().remove('&'));
        bar->addAction(action);
    }
    bar->addWidget(stretch);
    bar->addWidget(load);
}

void KeypunchWindow::refresh() {
    const DeckDraft& draft = keypunch_.draft();
    const auto [index, column] = keypunch_.cursor();
    const Card card = draft.card(index);
    face_->present(card, column);
    position_->setText(
        QString("Card %L1 of %L2, column %3").arg(index + 1).arg(draft.size()).arg(column + 1));
    undo_->setEnabled(keypunch_.canUndo());
    redo_->setEnabled(keypunch_.canRedo());
    setWindowModified(unsaved());
    note_->setFont(font());
    if (const auto fault = draft.fault(index)) return complain(faultText({index, *fault}));
    if (column < Card::width && card.columns[column] != 0)
        return note_->setText(face_->cards().describe(card, column));
    note_->setText("Type to punch. Tab skips to the next field, and Return starts a new card.");
}

void KeypunchWindow::complain(const QString& text) {
    QFont bold = font();
    bold.setBold(true);
    note_->setFont(bold);
    note_->setText(text);
}

QString KeypunchWindow::faultText(Keypunch::Place place) const {
    const DeckDraft& draft = keypunch_.draft();
    if (place.column >= Card::width)
        return QString("Card %L1 has text past column 80.").arg(place.card + 1);
    return QString("Column %1 of card %L2 has %3, which cannot be punched in code page %4.")
        .arg(place.column + 1)
        .arg(place.card + 1)
        .arg(characterName(draft.line(place.card)[place.column]), qs(draft.codePage().name()));
}

void KeypunchWindow::showFault(std::size_t from) {
    if (const auto place = keypunch_.findFault(from)) return keypunch_.moveTo(*place);
    note_->setText("Every card can be punched.");
}

void KeypunchWindow::requirePunchable() {
    const auto place = keypunch_.findFault();
    if (place) keypunch_.moveTo(*place);
    if (place)
        throw Error::badInput("mend what is marked first. " + faultText(*place).toStdString());
    if (keypunch_.draft().size() == 1 && keypunch_.draft().line(0).empty())
        throw Error::badInput("there are no cards yet");
}

void KeypunchWindow::copy() const {
    QApplication::clipboard()->setText(qs(keypunch_.selectedText()));
}

void KeypunchWindow::editHoles() {
    const DeckDraft& draft = keypunch_.draft();
    const std::size_t index = keypunch_.cursor().card;
    if (const auto fault = draft.fault(index)) return complain(faultText({index, *fault}));
    CardDialog dialog(QString("Holes of Card %L1").arg(index + 1), draft.card(index),
                      draft.codePage(), CardDialog::Use::Punch, this);
    if (dialog.exec() == QDialog::Accepted) keypunch_.replaceCard(dialog.card());
}

void KeypunchWindow::number() {
    const DrumCard& drum = keypunch_.drum();
    const QString help =
        QString("Punches a number in columns %1 to %2 of %3.")
            .arg(drum.sequenceColumn)
            .arg(drum.sequenceColumn + drum.sequenceWidth - 1)
            .arg(keypunch_.wholeCardsSelected() ? "the selected cards" : "every card");
    const std::vector<Setting> fields{
        Setting::text("prefix", "", "letters that name the deck, before each number")
            .titled("", "Prefix"),
        Setting::integer("first", 10, 0, 99'999'999, "the first card's number")
            .titled("", "First number"),
        Setting::integer("step", 10, 1, 1'000'000, "what is added for each card")
            .titled("", "Step")};
    askForSettings(this, "Number the Cards", help, fields, {}, [&](const Assignments& chosen) {
        const Settings values(fields, chosen);
        const std::size_t passedOver = keypunch_.number(
            {fromUtf8(values.text("prefix")), values.integer("first"), values.integer("step")});
        if (passedOver == 0) return;
        complain("Left " + qs(counted(passedOver, "card")) +
                 " alone: not text, or those columns are in use.");
    });
}

void KeypunchWindow::save(const std::function<void()>& saved) {
    requirePunchable();
    saveDeckAs(
        *this, QFileInfo(name_).completeBaseName(), keypunch_.draft().size(),
        [draft = keypunch_.draft()] { return draft.deck(); }, keypunch_.draft().codePage(),
        [this, saved, version = keypunch_.version()] {
            savedVersion_ = version;
            inFile_ = true;
            refresh();
            saved();
        });
}

// If the hopper has had other cards since, these join them as a deck of their own.
void KeypunchWindow::putInHopper() {
    requirePunchable();
    DeckEdit edit{.newDeck = revision_ != hopper_->revision(), .ready = true};
    if (edit.newDeck) {
        edit.splices = {{.cards = keypunch_.draft().deck()}};
    } else {
        edit.splices = keypunch_.draft().splices();
        if (hopper_->empty()) edit.putBackFrom = 0;
    }
    const bool allSaved = inFile_ && !unsaved() && (!edit.newDeck || !hopper_->unsaved());
    hopper_->apply(edit);
    if (allSaved) hopper_->apply({.saved = true});
    savedVersion_ = keypunch_.version();
    close();
}

void KeypunchWindow::closeEvent(QCloseEvent* event) {
    if (!unsaved()) return event->accept();
    const Unsaved answer =
        askAboutUnsaved(this, "These cards are neither saved nor in the hopper. Save them?");
    event->setAccepted(answer == Unsaved::Discard);
    if (answer == Unsaved::Save) grid_->operate([this] { save([this] { close(); }); });
}

}  // namespace multidrop
