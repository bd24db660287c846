#include "ui/keyboard/key_map_dialog.h"

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLabel>
#include <QPushButton>
#include <QStyle>
#include <QTreeWidget>

#include "ui/qt_text.h"
#include "ui/widgets/screen_room.h"

namespace multidrop {
namespace {

enum Column { NameColumn, PcColumn, HelpColumn };

bool isModifier(int key) {
    return key == 0 || key == Qt::Key_unknown || key == Qt::Key_AltGr ||
           (key >= Qt::Key_Shift && key <= Qt::Key_NumLock) ||
           (key >= Qt::Key_Super_L && key <= Qt::Key_Super_R);
}

// A sentence for each of its PC keys that will work another key instead.
QStringList lossesOf(const Key& key, const KeyMap& map) {
    QStringList sentences;
    for (const QKeyCombination pcKey : map.pcKeys(key)) {
        const std::string winner = map.find(pcKey)->key.name;
        if (winner == key.name) continue;
        sentences +=
            KeyMap::describe({pcKey}) + " will work " + qs(winner) + ", not " + qs(key.name) + ".";
    }
    return sentences;
}

}  // namespace

KeyMapDialog::KeyMapDialog(KeyInput& input, QWidget* parent)
    : QDialog(parent),
      input_(input),
      map_(input.keyMap()),
      entries_(map_.entries()),
      list_(new QTreeWidget(this)),
      note_(new QLabel(this)) {
    setWindowTitle("Key Map");
    list_->setAccessibleName("Keys");
    list_->setHeaderLabels({"Key", "PC keys", "What it does"});
    list_->setRootIsDecorated(false);
    list_->setAlternatingRowColors(true);
    list_->setAllColumnsShowFocus(true);
    list_->header()->setSectionResizeMode(NameColumn, QHeaderView::ResizeToContents);
    list_->header()->setSectionResizeMode(PcColumn, QHeaderView::ResizeToContents);
    for (const KeyMap::Entry& entry : entries_) {
        auto* item = new QTreeWidgetItem(list_, {qs(entry.key.name), {}, qs(entry.key.help)});
        item->setToolTip(HelpColumn, plainTip(qs(entry.key.help)));
    }
    list_->setCurrentItem(list_->topLevelItem(0));
    connect(list_, &QTreeWidget::itemDoubleClicked, this, [this] { listen(Listening::ToReplace); });
    note_->setTextFormat(Qt::PlainText);
    note_->setWordWrap(true);
    note_->setMinimumHeight(2 * fontMetrics().lineSpacing());

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel, this);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    auto* middle = new QHBoxLayout;
    middle->addWidget(list_);
    middle->addLayout(makeCommands());
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(middle);
    layout->addWidget(note_);
    layout->addWidget(buttons);
    resizeToFit(*this, {900, 540});
    refresh();
}

QLayout* KeyMapDialog::makeCommands() {
    auto* commands = new QVBoxLayout;
    const auto add = [&](const QString& title, auto command) {
        auto* button = new QPushButton(title, this);
        button->setAutoDefault(false);
        button->setEnabled(!entries_.empty());
        connect(button, &QPushButton::clicked, this, command);
        commands->addWidget(button);
    };
    add("C&hange…", [this] { listen(Listening::ToReplace); });
    add("&Add…", [this] { listen(Listening::ToAdd); });
    add("C&lear", [this] {
        map_.setPcKeys(chosen(), {});
        refresh();
    });
    add("&Reset", [this] {
        map_.reset(chosen());
        refresh();
    });
    add("R&eset All", [this] {
        map_.setRemapped({});
        refresh();
    });
    commands->addStretch();
    return commands;
}

void KeyMapDialog::accept() {
    input_.setRemapped(map_.remapped());
    QDialog::accept();
}

const Key& KeyMapDialog::chosen() const {
    return entries_.at(std::max(0, list_->currentIndex().row())).key;
}

// The dialog itself takes the focus, so that Tab, Return and Esc can be chosen too.
void KeyMapDialog::listen(Listening listening) {
    setFocus();
    listening_ = listening;
    note_->setText("Press the PC key for " + qs(chosen().name) +
                   ". To leave it as it is, press Ctrl+Tab or click the list.");
}

bool KeyMapDialog::event(QEvent* event) {
    if (listening_ == Listening::No) return QDialog::event(event);
    switch (event->type()) {
    case QEvent::ShortcutOverride: event->accept(); return true;
    case QEvent::KeyPress: heard(*static_cast<QKeyEvent*>(event)); return true;
    case QEvent::FocusOut: refresh(); break;
    default: break;
    }
    return QDialog::event(event);
}

void KeyMapDialog::heard(const QKeyEvent& event) {
    if (isModifier(event.key()) || event.isAutoRepeat()) return;
    const QKeyCombination pcKey = KeyMap::normalised(event.keyCombination());
    QList<QKeyCombination> pcKeys;
    if (listening_ == Listening::ToAdd) pcKeys = map_.pcKeys(chosen());
    list_->setFocus();
    if (KeyMap::isApplications(pcKey)) {
        return refresh(KeyMap::describe({pcKey}) +
                       " belongs to the application, so nothing was changed.");
    }
    if (!pcKeys.contains(pcKey)) pcKeys += pcKey;
    map_.setPcKeys(chosen(), pcKeys);
    const bool hidesCharacter = (pcKey.keyboardModifiers() & ~Qt::ShiftModifier) == 0 &&
                                !event.text().isEmpty() && event.text().front().isPrint();
    refresh(hidesCharacter ? KeyMap::describe({pcKey}) + " will no longer type its character."
                           : "");
}

void KeyMapDialog::refresh(const QString& note) {
    listening_ = Listening::No;
    QStringList notes(note.isEmpty() ? 0 : 1, note);
    for (int row = 0; row < list_->topLevelItemCount(); ++row) {
        const Key& key = entries_[row].key;
        const QStringList others = map_.conflicts(key);
        QTreeWidgetItem* item = list_->topLevelItem(row);
        item->setText(PcColumn, KeyMap::describe(map_.pcKeys(key)) +
                                    (others.isEmpty() ? "" : " (also " + others.join(", ") + ")"));
        item->setIcon(PcColumn, others.isEmpty()
                                    ? QIcon()
                                    : style()->standardIcon(QStyle::SP_MessageBoxWarning));
        QFont font = list_->font();
        font.setBold(map_.remapped().contains(qs(key.name)));
        item->setFont(PcColumn, font);
        if (!others.isEmpty()) notes += lossesOf(key, map_);
    }
    note_->setText(notes.isEmpty() ? "Choose a key, then Change or Add, and press the PC key "
                                     "that is to work it. Changed keys are bold."
                                   : notes.join(' '));
}

}  // namespace multidrop
