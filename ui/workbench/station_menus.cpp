// StationWindow's menus. The terminal has Ctrl and the F keys, so shortcuts are Ctrl+Shift.
#include <QApplication>
#include <QClipboard>
#include <QDockWidget>
#include <QFileDialog>
#include <QFileInfo>
#include <QMenuBar>
#include <array>
#include <map>

#include "core/catalogue/catalogue.h"
#include "core/connection/operations.h"
#include "core/media/paper.h"
#include "core/storage/files.h"
#include "ui/cards/keypunch_window.h"
#include "ui/crt/tube_view.h"
#include "ui/qt_text.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/messages.h"
#include "ui/widgets/saving.h"
#include "ui/workbench/help.h"
#include "ui/workbench/machine_view.h"
#include "ui/workbench/menu_items.h"
#include "ui/workbench/station_window.h"
#include "ui/workbench/tube_menu.h"
#include "ui/workbench/workbench.h"

namespace multidrop {
namespace {

constexpr std::array titles{"&File", "&Edit", "&Terminal", "&Line", "&View", "&Help"};

}  // namespace

void StationWindow::addMenuTitles(QMainWindow& window) {
    for (const char* title : titles) window.menuBar()->addMenu(title);
}

void StationWindow::addMenus() {
    constexpr std::array fillers{&StationWindow::fillFileMenu,     &StationWindow::fillEditMenu,
                                 &StationWindow::fillTerminalMenu, &StationWindow::fillLineMenu,
                                 &StationWindow::fillViewMenu,     &StationWindow::fillHelpMenu};
    for (std::size_t i = 0; i < titles.size(); ++i) {
        QMenu* menu = menuBar()->addMenu(titles[i]);
        menu->setToolTipsVisible(true);
        (this->*fillers[i])(*menu);
    }
    if (machine().hasTube()) offerTubeMenu(machine().tube(), *menuBar());
}

void StationWindow::fillFileMenu(QMenu& menu) {
    addItem(menu, "Terminals and &Connections…", "N", [this] { workbench_.showStart(); });
    menu.addSeparator();
    if (Hopper* hopper = station().first<Hopper>()) {
        addItem(menu, "&New Deck…", "", [this, hopper] {
            KeypunchWindow::newDeck(*hopper, *this);
        })->setToolTip("Punch a deck at a keypunch");
        addItem(menu, "&Edit Deck…", "", [this, hopper] {
            attempt(this, [&] { KeypunchWindow::editDeck(*hopper, *this); });
        })->setToolTip("Take the hopper's cards to a keypunch");
    }
    if (station().loader.load) {
        addItem(menu, "&Open " + qs(station().loader.noun) + "…", "O", [this] { openFile(); });
        QMenu* recent = menu.addMenu("Open &Recent");
        connect(recent, &QMenu::aboutToShow, [this, recent] { fillRecentMenu(*recent); });
        menu.addSeparator();
    }
    addItem(menu, "Save &Screenshot…", "S", [this] {
        saveScreenshotAs(false);
    })->setEnabled(machine().hasTube());
    addItem(menu, "Save &Picture of Window…", "", [this] { saveScreenshotAs(true); });
    menu.addSeparator();
    workbench_.films().addItems(menu, *this);
    menu.addSeparator();
    addItem(menu, "Save Run as Scrip&t…", "", [this] {
        saveText("Script", "script", [this] { return line_.journal.script(); });
    })->setToolTip("All that you have done in this window, for 'multidrop script' to repeat");
    addItem(menu, "Save Line Recor&ding…", "", [this] {
        saveText("Line Recording", "recording", [this] { return line_.journal.recording(); });
    })->setToolTip("All that has passed on this line, for a replay: line to repeat");
    menu.addSeparator();
    addScriptItems(menu);
    menu.addSeparator();
    addItem(menu, "Close &Window", "W", [this] { close(); });
    addItem(menu, "&Quit", "Q", [this] { workbench_.quit(); });
}

void StationWindow::addScriptItems(QMenu& menu) {
    addItem(menu, "Pla&y Script…", "Y", [this] {
        const QString path = QFileDialog::getOpenFileName(this, "Play Script");
        if (path.isEmpty()) return;
        attempt(this, [&] {
            workbench_.play(line_, station(), Script::read(path.toStdString()));
            flash(QFileInfo(path).fileName() + " is playing. Ctrl+Shift+Z stops it");
        });
    })->setToolTip("Work this terminal by the verbs in a file");
    QAction* stop = addItem(menu, "Stop Scr&ipt", "Z", [this] {
        flash(workbench_.playsScript(line_) ? "The script is stopped" : "No script is playing");
        workbench_.stopScript(line_);
    });
    connect(&menu, &QMenu::aboutToShow,
            [this, stop] { stop->setEnabled(workbench_.playsScript(line_)); });
    connect(
        &menu, &QMenu::aboutToHide, stop, [stop] { stop->setEnabled(true); }, Qt::QueuedConnection);
}

void StationWindow::fillRecentMenu(QMenu& menu) {
    menu.clear();
    for (const QString& path : workbench_.preferences().value(key("recent")).toStringList()) {
        menu.addAction(withoutMnemonic(path), [this, path] { files_.open(path.toStdString()); });
    }
    if (menu.isEmpty()) menu.addAction("No files yet")->setEnabled(false);
}

void StationWindow::saveText(const QString& title, const QString& extension,
                             const std::function<std::string()>& text) {
    const auto file = askWhereToSave(this, "Save " + title, qs(model().id), {{title, extension}});
    if (!file) return;
    saveInBackground(
        this, [path = file->path, content = text()] { writeFile(path, content); },
        [this, path = file->path] { flash("Saved " + qs(path)); });
}

void StationWindow::fillEditMenu(QMenu& menu) {
    addItem(menu, "&Copy", "C", [this] {
        copy();
    })->setToolTip("The selected text, or else the whole screen");
    addItem(menu, "Copy &Screenshot", "I", [this] {
        QApplication::clipboard()->setImage(machine().tube().picture());
        flash("A picture of the screen is on the clipboard");
    })->setEnabled(machine().hasTube());
    addItem(menu, "&Paste", "V", [this] { input().paste(QApplication::clipboard()->text()); });
    addItem(menu, "S&top Pasting", "X", [this] { input().cancelPaste(); });
    addItem(menu, "Select &All", "A", [this] {
        machine().tube().selectAll();
    })->setEnabled(machine().hasTube());
    if (station().first<Paper>() != nullptr)
        addItem(menu, "&Find on Paper", "F", [this] { findOnPaper(); });
    menu.addSeparator();
    addItem(menu, "&Keys…", "", [this] { editKeyMap(); });
}

void StationWindow::fillTerminalMenu(QMenu& menu) {
    std::map<std::string, QMenu*> submenus{{"", &menu}};
    for (const Action& action : station().actions) {
        QMenu*& place = submenus[action.submenu];
        if (place == nullptr) place = menu.addMenu(withoutMnemonic(qs(action.submenu)));
        place->setToolTipsVisible(true);
        const QString title =
            withoutMnemonic(qs(action.title)) + (action.fields.empty() ? "" : "…");
        addItem(*place, title, "", [this, &action] {
            runAction(action);
        })->setToolTip(plainTip(qs(action.help)));
    }
    menu.addSeparator();
    const auto setPace = [this](bool real) {
        operations::setPace(line_.session, real ? Pace::Real : Pace::Fast);
    };
    addSwitch(
        menu, "&Rated Speeds", "P",
        [this] { return line_.session.settings().pace() == Pace::Real; }, setPace)
        ->setToolTip("Off, the line, reader and printer run as fast as they can");
    addPreference(menu, "&Sound", "", workbench_.preferences(), "sound");
    addItem(menu, "Se&ttings…", "E", [this] { showSettings(); });
}

void StationWindow::fillLineMenu(QMenu& menu) {
    addItem(menu, "&Connect To…", "L", [this] { chooseLine(); });
    QAction* again =
        addItem(menu, "&Reconnect", "R", [this] { operations::connect(line_.session); });
    QAction* end =
        addItem(menu, "&Disconnect", "D", [this] { operations::disconnect(line_.session); });
    const auto enable = [this, again, end](bool all) {
        const Line& line = line_.session.line();
        const bool down = line.state() == Line::State::Down;
        again->setEnabled(all || (down && !line.traits().absent));
        end->setEnabled(all || !down || line.retrying());
    };
    connect(&menu, &QMenu::aboutToShow, [enable] { enable(false); });
    connect(
        &menu, &QMenu::aboutToHide, this, [enable] { enable(true); }, Qt::QueuedConnection);
    if (model().protocol->maxDrops > 1) {
        QMenu* drops = menu.addMenu("&Add Drop");
        for (const Model& other : models()) {
            if (other.protocol != model().protocol) continue;
            addItem(*drops, qs(other.title) + "…", "", [this, &other] { addDrop(other); });
        }
    }
    menu.addSeparator();
    monitor_->toggleViewAction()->setText("Line &Monitor");
    monitor_->toggleViewAction()->setShortcut(QKeySequence("Ctrl+Shift+M"));
    menu.addAction(monitor_->toggleViewAction());
    connect(monitor_->toggleViewAction(), &QAction::triggered, [this](bool on) {
        if (on) reveal(*monitor_);
    });
}

void StationWindow::fillViewMenu(QMenu& menu) {
    for (QDockWidget* dock : unitDocks()) {
        menu.addAction(dock->toggleViewAction());
        connect(dock->toggleViewAction(), &QAction::triggered, [this, dock](bool on) {
            if (on) reveal(*dock);
        });
    }
    addSwitch(
        menu, "&Keyboard", "K", [this] { return machine().keyboardShown(); },
        [this](bool on) { showKeyboard(on); });
    addPreference(menu, "&Glow and Persistence", "", workbench_.preferences(), "effects");
    addThemeMenu(menu, workbench_.preferences());
    menu.addSeparator();
    // With Shift down, the PC sends the key's upper character.
    addItem(menu, "Zoom &In", "", [this] {
        zoom(true);
    })->setShortcuts({QKeySequence("Ctrl+Shift+PgUp"), QKeySequence("Ctrl+Shift++")});
    addItem(menu, "Zoom &Out", "", [this] {
        zoom(false);
    })->setShortcuts({QKeySequence("Ctrl+Shift+PgDown"), QKeySequence("Ctrl+Shift+_")});
    addSwitch(
        menu, "&Full Screen", "", [this] { return isFullScreen(); },
        [this](bool /*on*/) { setWindowState(windowState() ^ Qt::WindowFullScreen); })
        ->setShortcut(Qt::Key_F11);
    addSwitch(
        menu, "Tube &Only", "B", [this] { return machine().tubeOnly(); },
        [this](bool on) {
            line_.tubeOnly = on;
            showTubeOnly(on);
        })
        ->setEnabled(machine().hasTube());
    menu.addSeparator();
    addItem(menu, "Back to the &Terminal", "T",
            [this] {
                activateWindow();
                machine().setFocus();
            })
        ->setToolTip(
            "Gives the keyboard back to the terminal. Ctrl+Tab takes it to the panels and docks.");
    if (drop().terminal->stations().size() > 1) {
        addItem(menu, "All of This Unit's &Displays", "",
                [this] { workbench_.showWindows(line_); });
    }
}

void StationWindow::fillHelpMenu(QMenu& menu) {
    addItem(menu, "&First Steps and Key Map", "H",
            [this] { showHelp(this, model(), input().keyMap()); });
    addItem(menu, "&About Multidrop", "", [this] { showAbout(this); });
}

}  // namespace multidrop
