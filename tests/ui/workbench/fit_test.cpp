// Opens every window and dialog on the smallest screen that we support: 1920x1080 at scale 2.
// To look at them, run it on a real display with PICTURES set to a folder, and THEME if you like.
#include <QClipboard>
#include <QContextMenuEvent>
#include <QDockWidget>
#include <QLabel>
#include <QMenu>
#include <QPointer>
#include <QRadioButton>
#include <QScreen>
#include <QStatusBar>
#include <QTabWidget>
#include <QTemporaryDir>
#include <QTest>
#include <QTimer>
#include <optional>
#include <utility>

#include "core/catalogue/catalogue.h"
#include "core/device/vector_screen.h"
#include "core/media/diskette.h"
#include "core/media/hopper.h"
#include "core/media/paper.h"
#include "core/storage/files.h"
#include "core/storage/spool/rescue.h"
#include "tests/support/dialogs.h"
#include "tests/support/screen.h"
#include "ui/crt/tube_view.h"
#include "ui/qt_text.h"
#include "ui/vector/copy_window.h"
#include "ui/widgets/style.h"
#include "ui/workbench/machine_view.h"
#include "ui/workbench/rescue_dialog.h"
#include "ui/workbench/station_window.h"
#include "ui/workbench/workbench.h"

using namespace multidrop;

namespace {

// What a window manager adds.
constexpr QSize frame(4, 36);
// Four pixels for each of 80 columns, and the bezel.
constexpr int leastTubeWidth = 360;
constexpr int patience = 30'000;

void settle() {
    for (int pass = 0; pass < 4; ++pass) QApplication::processEvents();
}

void photograph(QWidget& window, const QString& name) {
    const QString folder = qEnvironmentVariable("PICTURES");
    if (folder.isEmpty()) return;
    static int count = 100;
    QTest::qWait(250);
    window.grab().save(QString("%1/%2 %3.png").arg(folder).arg(++count).arg(name));
}

QString text(QSize size) {
    return QString("%1x%2").arg(size.width()).arg(size.height());
}

QWidgetList openWindows() {
    QWidgetList windows = QApplication::topLevelWidgets();
    windows.removeIf([](const QWidget* window) { return !window->isVisible(); });
    return windows;
}

template <typename Window>
Window& only() {
    for (QWidget* widget : openWindows()) {
        if (auto* window = dynamic_cast<Window*>(widget)) return *window;
    }
    qFatal("the window is not open");
}

QMenu* contextMenuOf(QWidget& widget) {
    QContextMenuEvent asked(QContextMenuEvent::Mouse, {50, 50}, widget.mapToGlobal(QPoint(50, 50)));
    QApplication::sendEvent(&widget, &asked);
    auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
    if (menu != nullptr) menu->close();
    return menu;
}

QStringList titlesOf(const QMenu& menu) {
    QStringList titles;
    for (const QAction* action : menu.actions()) titles << action->text().remove('&');
    return titles;
}

}  // namespace

class FitTest : public QObject {
    Q_OBJECT

public:
    static void initMain() { test::useScreen({960, 540}); }

private:
    void look(QWidget& window, const QString& name) {
        settle();
        photograph(window, name);
        const QSize room = window.screen()->availableSize() - frame;
        if (window.size().boundedTo(room) != window.size())
            faults_ << name + " is " + text(window.size());
        if (const auto* station = dynamic_cast<StationView*>(&window)) {
            const QSize tube = station->machine().tube().size();
            if (tube.width() < leastTubeWidth) faults_ << name + " has a tube of " + text(tube);
        }
        for (const QAbstractButton* button : window.findChildren<QAbstractButton*>()) {
            if (!button->isVisible() || button->window() != &window) continue;
            const QSize least = button->minimumSizeHint();
            if (button->inherits("QPushButton") &&
                button->size().expandedTo(least) != button->size())
                faults_ << name + " squeezes " + button->text();
        }
    }

    // Looks at each of the window's pages, and at the dialogs that its commands open.
    void explore(QWidget& window, const QString& name) {
        look(window, name);
        for (QTabWidget* tabs : window.findChildren<QTabWidget*>()) {
            for (int page = 1; page < tabs->count(); ++page) {
                tabs->setCurrentIndex(page);
                look(window, name + ", " + tabs->tabText(page).remove('&'));
            }
        }
        for (QRadioButton* choice : window.findChildren<QRadioButton*>()) {
            choice->click();
            look(window, name + ", " + choice->text().remove('&').remove('/'));
        }
        openDialogs(window, name);
    }

    void openDialogs(QWidget& window, const QString& name) {
        const auto visit = [&](auto* command, const std::function<void()>& choose) {
            const QString title = command->text().remove('&');
            const bool opens = title.endsWith("…") || title == "First Steps and Key Map";
            // Print… is Qt's own, and would look for this computer's printers.
            if (!opens || !command->isEnabled() || title == "Print…") return;
            if (!std::exchange(seen_[name + title], true)) follow(name + ", " + title, choose);
        };
        QList<QPointer<QAction>> actions;
        for (QAction* action : window.findChildren<QAction*>()) actions << action;
        for (QAction* action : actions) {
            if (action != nullptr) visit(action, [action] { action->trigger(); });
        }
        for (QAbstractButton* button : window.findChildren<QAbstractButton*>()) {
            if (button->inherits("QPushButton")) visit(button, [button] { button->click(); });
        }
    }

    // Explores and closes whatever window `choose` opens, be it modal or not.
    void follow(const QString& name, const std::function<void()>& choose) {
        const QWidgetList before = openWindows();
        const auto enter = [&] {
            for (QWidget* window : openWindows()) {
                if (before.contains(window)) continue;
                const bool again =
                    window->inherits("QFileDialog") || name.contains("Terminals and");
                if (!again) explore(*window, name);
                window->close();
            }
        };
        QTimer modal;
        modal.setSingleShot(true);
        modal.callOnTimeout(enter);
        modal.start(0);
        choose();
        modal.stop();
        enter();
    }

    StationWindow& open(const QString& id, Assignments settings = {}) {
        settings.emplace_back("pace", "fast");
        workbench_->open(findModel(id.toStdString()), {.settings = settings});
        return only<StationWindow>();
    }

    void giveOutput(StationWindow& window) const {
        const Station& station = window.station();
        if (Paper* paper = station.first<Paper>()) paper->print("THE QUICK BROWN FOX");
        if (Diskette* diskette = station.first<Diskette>()) {
            writeFile(home_->filePath("letter.txt").toStdString(), "Dear Sir,\n\nThank you.\n");
            window.load(home_->filePath("letter.txt").toStdString());
            QVERIFY(!diskette->current().empty());
        }
    }

    std::optional<QTemporaryDir> home_;
    std::optional<Workbench> workbench_;
    QStringList faults_;
    QMap<QString, bool> seen_;

private slots:
    void initTestCase() { QApplication::setStyle(new Style); }

    void init() {
        home_.emplace();
        qputenv("XDG_CONFIG_HOME", home_->path().toUtf8());
        qputenv("XDG_DATA_HOME", home_->path().toUtf8());
        workbench_.emplace([](Session&, std::string_view) {});
        workbench_->preferences().set("theme", qEnvironmentVariable("THEME"));
    }

    void cleanup() {
        workbench_.reset();
        const QString faults = std::exchange(faults_, {}).join('\n');
        QVERIFY2(faults.isEmpty(), qPrintable(faults));
    }

    void theStartPageFits() {
        workbench_->showStart();
        explore(only<QMainWindow>(), "Start");
    }

    void aTerminalFits_data() {
        QTest::addColumn<QString>("id");
        for (const Model& model : models()) QTest::newRow(model.id.c_str()) << qs(model.id);
    }

    void aTerminalFits() {
        QFETCH(const QString, id);
        StationWindow& window = open(id);
        look(window, id);
        giveOutput(window);
        settle();
        for (QDockWidget* dock : window.findChildren<QDockWidget*>(Qt::FindDirectChildrenOnly)) {
            if (dock->isHidden()) dock->toggleViewAction()->trigger();
            dock->raise();
            look(window, id + " with " + dock->objectName().remove('/'));
        }
        openDialogs(window, id);
        if (Diskette* diskette = window.station().first<Diskette>()) {
            diskette->requestEditor();
            look(window, id + " with the editor");
        }
        if (const auto* screen = window.station().first<VectorScreen>()) {
            follow("Copier",
                   [&] { showCopy(Copy(screen->frame(), screen->lettering()), &window); });
        }
    }

    void aHintNamesThePcKeyThatWorksNow_data() {
        QTest::addColumn<QString>("id");
        QTest::addColumn<QStringList>("keys");
        QTest::addColumn<QString>("words");
        const auto row = [](const char* id, const QStringList& keys, const char* words) {
            QTest::newRow(words) << id << keys << words;
        };
        row("ibm2265", {}, "then press ENTER (Return).");
        row("ibm2265", {"ENTER F5|Return"}, "press ENTER (Return).");
        row("ibm2265", {"ENTER F5"}, "press ENTER (F5).");
        row("ibm2265", {"ENTER "}, "press ENTER.");
        row("ibm2265", {"TAB Return"}, "press ENTER (Enter).");
        row("sd1110", {"XMIT Ctrl+X"}, "press XMIT (Ctrl+X).");
        row("displaywriter", {"RETURN Ctrl+F9"}, "Type e and press Ctrl+F9 to start");
        row("cdc732", {"ETX F12"}, "Key TSM and F12 to send it, or OFF and F12 to");
        row("cdc732", {"ETX "}, "Key TSM and ETX to send it");
    }

    void aHintNamesThePcKeyThatWorksNow() {
        QFETCH(const QString, id);
        QFETCH(const QStringList, keys);
        QFETCH(const QString, words);
        const StationWindow& window = open(id);
        workbench_->preferences().set(id + "/keys", keys);
        const QLabel& hint = *window.statusBar()->findChild<QLabel*>();
        QTRY_VERIFY2_WITH_TIMEOUT(hint.text().contains(words), qPrintable(hint.text()), patience);
    }

    void theTubesMenuCopiesTheSelection() {
        const StationWindow& window = open("ibm2265");
        TubeView& tube = window.machine().tube();
        QTRY_VERIFY_WITH_TIMEOUT(tube.text().startsWith("PARTS INQUIRY"), patience);
        QTest::mouseDClick(&tube, Qt::LeftButton, {}, tube.characterRect({0, 8}).center());
        QTest::mouseClick(&tube, Qt::RightButton);
        const QMenu* menu = contextMenuOf(tube);
        QVERIFY(menu != nullptr);
        QCOMPARE(titlesOf(*menu).first(4), QStringList({"Copy", "Paste", "Select All", ""}));
        QVERIFY(menu->actions().at(titlesOf(*menu).indexOf("Keyboard"))->isChecked());
        menu->actions().front()->trigger();
        QCOMPARE(QApplication::clipboard()->text(), "INQUIRY");
    }

    void aTubeOutsideAWorkbenchWindowHasNoMenu() {
        Session session(findModel("ibm2250"), {.line = LineAddress::parse("none")});
        const StationView view(session.station(), session.line());
        QCOMPARE(contextMenuOf(view.machine().tube()), nullptr);
    }

    void zoomMagnifiesATubeThatFillsTheScreen() {
        StationWindow& window = open("ibm2250");
        window.showFullScreen();
        settle();
        const MachineView& machine = window.machine();
        TubeView& tube = machine.tube();
        const QRect fitted = tube.geometry();
        test::choose(window, "Zoom &In");
        QVERIFY(tube.height() > machine.height() && window.isFullScreen());

        // The top of the picture, which is at 1023, comes into view with the pen on it.
        const QPointF top(machine.width() / 2.0, machine.height() / 12.0);
        QMouseEvent move(QEvent::MouseMove, top - tube.pos(), top, Qt::NoButton, {}, {});
        QApplication::sendEvent(&tube, &move);
        QCOMPARE(tube.y(), 0);
        const auto pen = window.station().first<VectorScreen>()->pen().place;
        QVERIFY(pen && pen->y > 980);
        QVERIFY(contextMenuOf(tube) != nullptr);
        test::choose(window, "Zoom &Out");
        QCOMPARE(tube.geometry(), fitted);
    }

    void theKeyboardGivesWayToTheTubeUntilItIsAskedFor() {
        StationWindow& window = open("cdc732");
        settle();
        const MachineView& machine = window.machine();
        const int width = machine.tube().width();
        QVERIFY(!machine.keyboardShown());
        test::choose(window, "&Keyboard");
        QVERIFY(machine.keyboardShown() && machine.tube().width() < width);
        test::choose(window, "&Keyboard");
        QCOMPARE(machine.tube().width(), width);

        // With room for it, it comes back, and will give way again.
        window.resize(1360, 730);
        settle();
        QVERIFY(!machine.keyboardShown());
        test::choose(window, "&Keyboard");
        QVERIFY(machine.keyboardShown());
        window.resize(950, 500);
        settle();
        QVERIFY(!machine.keyboardShown());
    }

    void closingOffersToSaveEachThingThatIsUnsaved() {
        StationWindow& window = open("cdc732");
        window.station().first<Paper>()->print("KEEP THIS");
        window.station().first<Hopper>()->remove(0);
        QStringList files{"", home_->filePath("paper.txt"), home_->filePath("deck.txt")};
        QTimer user;
        user.callOnTimeout([&] {
            auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
            if (dialog == nullptr) return;
            if (dialog->inherits("QMessageBox")) return test::click(*dialog, "Save…");
            if (!dialog->inherits("QFileDialog")) return;
            const QString file = files.takeFirst();
            file.isEmpty() ? dialog->reject() : test::saveAs(file)(*dialog);
        });
        user.start(10);
        QVERIFY(!window.close());
        settle();
        QVERIFY(window.isVisible() && files.size() == 2);
        window.close();
        QTRY_VERIFY_WITH_TIMEOUT(workbench_->lines().empty(), patience);
        QCOMPARE(readFile(home_->filePath("paper.txt").toStdString()), "KEEP THIS\n");
        QVERIFY(readFile(home_->filePath("deck.txt").toStdString()).starts_with("//*"));
    }

    void addOnTheDisketteLoadsAsOpenDoes() {
        StationWindow& window = open("displaywriter", {{"encoding", "UTF-16LE"}});
        const QString path = home_->filePath("price.txt");
        writeFile(path.toStdString(), std::string_view("5\0\xAC\x20\n\0", 6));
        window.findChild<QDockWidget*>("Diskette")->show();
        settle();
        test::choose(window, "Add…", test::saveAs(path));
        QCOMPARE(window.station().first<Diskette>()->content("price.txt"), "5€\n");
        QVERIFY(qs(window.openLine().journal.script()).contains("load " + path));
    }

    void rescuedOutputFits() {
        Rescue rescue;
        for (int index = 0; index < 8; ++index) {
            const std::string path = home_->filePath(QString("%1.txt").arg(index)).toStdString();
            writeFile(path, "THE QUICK BROWN FOX\n");
            rescue.files.push_back({.path = path, .count = 1});
        }
        rescue.failures = {"one spool could not be read"};
        look(*showRescued(rescue), "Rescued Output");
    }
};

QTEST_MAIN(FitTest)
#include "fit_test.moc"
