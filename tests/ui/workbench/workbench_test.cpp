#include "ui/workbench/workbench.h"

#include <QAbstractButton>
#include <QAccessible>
#include <QApplication>
#include <QClipboard>
#include <QDockWidget>
#include <QFormLayout>
#include <QLineEdit>
#include <QMimeData>
#include <QPointer>
#include <QTableView>
#include <QTemporaryDir>
#include <QTest>
#include <set>

#include "core/catalogue/catalogue.h"
#include "core/device/error.h"
#include "core/device/legends.h"
#include "core/device/resource.h"
#include "core/line/line_settings.h"
#include "core/line/test_wire.h"
#include "core/media/hopper.h"
#include "core/media/paper.h"
#include "core/media/stacker.h"
#include "core/storage/files.h"
#include "tests/support/drag.h"
#include "ui/crt/tube_view.h"
#include "ui/widgets/settings_editor.h"
#include "ui/workbench/destinations.h"
#include "ui/workbench/line_editor.h"
#include "ui/workbench/machine_view.h"
#include "ui/workbench/station_window.h"

using namespace multidrop;

namespace {

constexpr int patience = 30'000;

template <typename Widget>
Widget* named(const QWidget& window, const QString& name) {
    for (Widget* widget : window.findChildren<Widget*>()) {
        if (widget->accessibleName() == name) return widget;
    }
    return nullptr;
}

void choose(const QWidget& window, const QString& text) {
    for (QAction* action : window.findChildren<QAction*>()) {
        // The paper has a Copy of its own.
        if (text == "Copy" && action->shortcut() != QKeySequence("Ctrl+Shift+C")) continue;
        if (action->text().remove('&') == text) return action->trigger();
    }
    QFAIL(qPrintable("no menu item " + text));
}

// A teleprinter: a keyboard and paper, and no screen.
class Teleprinter final : public Terminal {
public:
    Teleprinter() {
        std::vector<KeyCap> caps;
        addCharacterKeys(caps, 0, 0, U"ABC");
        keyboard_.setCaps(std::move(caps));
        station_.title = station_.look.nameplate = "Teleprinter";
        station_.parts = {&keyboard_};
        station_.units = {{.title = "Printer", .parts = {&paper_}}};
    }

    std::span<Station> stations() override { return {&station_, 1}; }
    void receive(ByteSpan /*characters*/) override {}
    void lineChanged(LineEvent /*event*/) override {}

private:
    Paper paper_{"Paper"};
    Keyboard keyboard_{"Keyboard", {}, {.character = [this](char32_t c) { paper_.type(c); }}};
    Station station_;
};

struct Desk {
    StationWindow& open(const char* model, const char* line, Assignments settings = {}) {
        return open(findModel(model), line, std::move(settings));
    }
    StationWindow& open(const Model& model, const char* line, Assignments settings = {}) {
        settings.emplace_back("pace", "fast");
        workbench.open(model, {.line = LineAddress::parse(line), .settings = settings});
        for (QWidget* widget : QApplication::topLevelWidgets()) {
            auto* window = dynamic_cast<StationWindow*>(widget);
            if (window != nullptr && &window->openLine() == workbench.lines().back().get())
                return *window;
        }
        throw std::logic_error("no window");
    }
    void feed(std::string_view hex) const {
        Session& session = workbench.lines().back()->session;
        dynamic_cast<TestWire&>(session.line().wire()).feed(fromHex(hex).value());
        session.settle();
    }

    Workbench workbench{[](Session&, std::string_view) {}};
};

void drop(QWidget& window, const QString& path) {
    QMimeData data;
    data.setUrls({QUrl::fromLocalFile(path)});
    QDragEnterEvent enter = test::dragEntering({50, 50}, data);
    QApplication::sendEvent(&window, &enter);
    QDropEvent let(QPointF(50, 50), Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(&window, &let);
}

}  // namespace

class WorkbenchTest : public QObject {
    Q_OBJECT

    std::optional<QTemporaryDir> home_;

private slots:
    void init() {
        home_.emplace();
        qputenv("XDG_CONFIG_HOME", home_->path().toUtf8());
        qputenv("XDG_DATA_HOME", home_->path().toUtf8());
    }

    void everyModelExplainsItself() {
        for (const Model& model : models()) {
            QVERIFY2(resource("help/" + model.id + ".md").size() > 200, model.id.c_str());
            const Session session(model, {.line = LineAddress::parse("none")});
            QVERIFY2(!session.station().hint().empty(), model.id.c_str());
            for (const Setting& setting : model.settings)
                QVERIFY2(!setting.help.empty(), setting.name.c_str());
            std::set<std::string> titles;
            for (const Setting& setting : withLineSettings(model.settings)) {
                QVERIFY2(!setting.group.empty() && !setting.title.empty() &&
                             titles.insert(setting.title).second,
                         setting.name.c_str());
            }
            const Keyboard& keyboard = *session.station().first<Keyboard>();
            for (const Key* key : keyboard.functions()) {
                // A second key for a character needs no PC key, since the character can be typed.
                const bool twin = std::ranges::any_of(keyboard.caps(), [key](const KeyCap& cap) {
                    return cap.lower.character > U' ' && cap.lower.legend == key->legend;
                });
                QVERIFY2(!key->help.empty() && (twin || !key->pc.empty()),
                         (model.id + " " + key->name).c_str());
            }
            for (const NamedControl& one : operableControls(session.station())) {
                QVERIFY2(!one.control->help.empty(), one.name.c_str());
            }
        }
    }

    void aScreenReaderGetsEveryControlsName() {
        Desk desk;
        desk.workbench.showStart();
        for (const Model& model : models()) {
            const StationWindow& window = desk.open(model.id.c_str(), "none");
            for (QDockWidget* dock : window.findChildren<QDockWidget*>()) {
                dock->show();
                dock->raise();
                QApplication::processEvents();
            }
        }
        int checked = 0;
        for (QWidget* widget : QApplication::allWidgets()) {
            if (!widget->isVisible() || (widget->focusPolicy() & Qt::TabFocus) == 0) continue;
            if (widget->focusProxy() != nullptr || widget->inherits("QTabBar")) continue;
            const QString name =
                QAccessible::queryAccessibleInterface(widget)->text(QAccessible::Name);
            QVERIFY2(!name.isEmpty(), qPrintable(widget->window()->windowTitle() +
                                                 widget->metaObject()->className()));
            ++checked;
        }
        QVERIFY(checked > 80);
    }

    void aDroppedDeckOffersListAndSend() {
        Desk desk;
        StationWindow& window = desk.open("cdc732", "none");
        const QString path = home_->filePath("a & b.txt");
        writeFile(path.toStdString(), "FIRST CARD\n");
        drop(window, path);
        QTRY_VERIFY_WITH_TIMEOUT(named<QWidget>(window, "a & b.txt is loaded.") != nullptr,
                                 patience);
        const auto offers =
            named<QWidget>(window, "a & b.txt is loaded.")->findChildren<QAbstractButton*>();
        QCOMPARE(QSet({offers[0]->text(), offers[1]->text()}), QSet<QString>({"List", "Send"}));
        offers[offers[0]->text() == "List" ? 0 : 1]->click();
        QTRY_VERIFY_WITH_TIMEOUT(window.station().first<Paper>()->contains("FIRST CARD"), patience);
        QCOMPARE(desk.workbench.preferences().value("cdc732/recent").toStringList(),
                 QStringList{path});
    }

    void aFileDroppedOnADisplayIsTypedAndCanBeCopied() {
        Desk desk;
        StationWindow& window = desk.open("ibm2265", "none");
        writeFile(home_->filePath("note").toStdString(), "hello");
        drop(window, home_->filePath("note"));
        QTRY_VERIFY_WITH_TIMEOUT(window.machine().tube().text().startsWith("►HELLO"), patience);
        choose(window, "Copy");
        QVERIFY(QApplication::clipboard()->text().startsWith("►HELLO"));
        choose(window, "Copy Screenshot");
        QVERIFY(QApplication::clipboard()->image().width() > 1000);
    }

    void aStationWithNoScreenHasAWorkingWindow() {
        Model model = findModel("displaywriter");
        model.create = [](const Context&) -> std::unique_ptr<Terminal> {
            return std::make_unique<Teleprinter>();
        };
        Desk desk;
        StationWindow& window = desk.open(model, "none");
        QVERIFY(QTest::qWaitForWindowActive(&window, patience));
        QTest::keyClicks(window.focusWidget(), "CAB");
        QVERIFY(window.station().first<Paper>()->contains("CAB"));
        for (const char* item : {"Copy", "Copy Screenshot", "Save Screenshot…", "Zoom In",
                                 "Glow and Persistence", "Find on Paper"}) {
            choose(window, item);
        }
        const QWidget& keyboard = *named<QWidget>(window, "Keyboard");
        QVERIFY(keyboard.isVisible() && window.machine().rect().contains(keyboard.geometry()));
        QVERIFY(keyboard.height() >= keyboard.minimumSizeHint().height());
    }

    void theMonitorSearchesPausesAndStrikes() {
        Desk desk;
        StationWindow& window = desk.open("ibm2265", "test");
        desk.feed("01 20 7F 20");
        choose(window, "Line Monitor");
        QTRY_VERIFY_WITH_TIMEOUT(named<QTableView>(window, "Line traffic") != nullptr, patience);
        const QAbstractItemModel& rows = *named<QTableView>(window, "Line traffic")->model();
        QTRY_COMPARE_WITH_TIMEOUT(rows.rowCount(), 3, patience);
        QCOMPARE(rows.index(1, 2).data().toString(), "general poll, control 1");
        QCOMPARE(rows.index(2, 3).data().toString(), "04");

        choose(window, "Pause");
        choose(window, "Drop the Next Character Sent");
        desk.feed("01 20 30 20");
        QTest::qWait(300);
        QCOMPARE(rows.rowCount(), 3);
        choose(window, "Pause");
        named<QLineEdit>(window, "Search the traffic")->setText("DROPPED");
        QCOMPARE(rows.rowCount(), 1);
        QVERIFY(rows.index(0, 2).data().toString().startsWith("! fault"));
    }

    void windowsAndSwitchesAreRestored() {
        {
            Desk desk;
            StationWindow& window = desk.open("ibm2265", "test", {{"format", "15x64"}});
            window.resize(770, 520);
            choose(window, "Line Monitor");
            choose(window, "Glow and Persistence");
            QVERIFY(window.close());
        }
        Desk desk;
        const auto last = desk.workbench.lastOpen();
        QCOMPARE(last.size(), 1U);
        QCOMPARE(last[0].settings.front(), Assignment("format", "15x64"));
        const StationWindow& window = desk.open("ibm2265", "none");
        QCOMPARE(window.width(), 770);
        QVERIFY(window.findChild<QDockWidget*>("Line Monitor")->isVisible());
        QVERIFY(!window.machine().tube().effects());
    }

    void zoomingInEndsByHidingTheKeyboard() {
        Desk desk;
        StationWindow& window = desk.open("displaywriter", "none");
        const auto tube = [&] {
            QApplication::processEvents();
            return window.machine().tube().width();
        };
        const int first = tube();
        choose(window, "Zoom Out");
        QVERIFY(tube() < first);
        for (int i = 0; i < 4; ++i) choose(window, "Zoom In");
        QVERIFY(tube() > first);
    }

    void newSettingsOfTheTerminalStartItAfresh() {
        Desk desk;
        StationWindow& window = desk.open("ibm2265", "none");
        desk.workbench.change(window,
                              {.model = "ibm2265", .line = "test", .settings = {{"baud", "300"}}});
        QCOMPARE(&window.openLine(), desk.workbench.lines().front().get());
        desk.workbench.change(
            window, {.model = "ibm2265", .line = "test", .settings = {{"format", "15x64"}}});
        QTRY_COMPARE_WITH_TIMEOUT(desk.workbench.lines().size(), 1U, patience);
        QCOMPARE(
            desk.workbench.lines().front()->session.station().first<Screen>()->textRows().size(),
            15U);
    }

    void aRestartKeepsPaperAndCardsAndTheCall() {
        Desk desk;
        StationWindow& window = desk.open("cdc732", "test");
        Session& session = window.openLine().session;
        writeFile(home_->filePath("deck").toStdString(), "ONE\nTWO\n");
        window.load(home_->filePath("deck").toStdString());
        Station& old = session.station();
        old.first<Paper>()->print("KEEP THIS");
        old.first<Stacker>()->stack(old.first<Hopper>()->feed());
        QTRY_COMPARE_WITH_TIMEOUT(session.line().state(), Line::State::Up, patience);
        int calls = 0;
        const Subscription watch = session.line().changed.connect([&] { ++calls; });

        QVERIFY_THROWS_EXCEPTION(Error, desk.workbench.changeSettings(window, {{"punch", "off"}}));
        QVERIFY_THROWS_EXCEPTION(
            Error, desk.workbench.changeSettings(
                       window, {{"job-table", home_->filePath("absent").toStdString()}}));
        QVERIFY(session.drops().front()->port->connected());
        QVERIFY(!session.settings().given("job-table"));
        QCOMPARE(&session.station(), &old);
        const QPointer<QWidget> oldWindow(&window);
        desk.workbench.changeSettings(window, {{"printer", "cl896"}, {"paper", "plain"}});
        QTRY_VERIFY_WITH_TIMEOUT(oldWindow.isNull(), patience);
        const Station& now = session.station();
        QCOMPARE(now.units.front().title, "CL896 Printer");
        QVERIFY(now.first<Paper>()->contains("KEEP THIS") && now.first<Paper>()->unsaved());
        QVERIFY(!now.first<Paper>()->printout().stock().greenbar);
        QVERIFY(now.first<Stacker>()->deck().size() == 1 && now.first<Stacker>()->unsaved());
        QVERIFY(now.first<Hopper>()->read() == 1 && now.first<Hopper>()->waiting() == 1);
        QCOMPARE(calls, 0);
        QVERIFY(desk.workbench.lines().front()->journal.script().find(
                    "set printer=cl896 paper=plain") != std::string::npos);
    }

    void oneOfSeveralDropsChangesAlone() {
        Desk desk;
        StationWindow& window = desk.open("ibm2265", "test");
        OpenLine& line = window.openLine();
        desk.workbench.addDrop(line, findModel("ibm2265"), {{"address", "2"}});
        const Station* second = line.session.stations().back();
        QVERIFY_THROWS_EXCEPTION(Error, desk.workbench.changeSettings(window, {{"address", "2"}}));
        desk.workbench.changeSettings(window, {{"address", "3"}, {"pace", "fast"}});
        QCOMPARE(line.session.stations().front()->title, "IBM 2265, control 3");
        QCOMPARE(line.session.stations().back(), second);
    }

    void theTerminalsOwnSettingsGoWithItToAnotherHost() {
        const auto choices = connectChoices(
            {.model = "ibm2265",
             .line = "tcp://127.0.0.1:1",
             .settings = {{"format", "15x64"}, {"baud", "300"}, {"parity-bit", "check"}}});
        QCOMPARE(choices.front().profiles.front().line, "bridge:exec:");
        QCOMPARE(choices.front().profiles.front().settings, Assignments({{"format", "15x64"}}));
        QCOMPARE(choices.back().profiles.front().settings.size(), 3U);
    }

    void aGuessedSerialPortThatIsNotThereIsNotReplacedByAnother() {
        QWidget dialog;
        const auto* editor = new LineEditor(*new QFormLayout(&dialog), "serial:/dev/no-such-port",
                                            LineEditor::Kinds::Fixed);
        QVERIFY_THROWS_EXCEPTION(Error, editor->address());
    }

    void shiftInsertAndTheMiddleButtonPaste() {
        Desk desk;
        const StationWindow& window = desk.open("ibm2265", "none");
        TubeView& tube = window.machine().tube();
        QApplication::clipboard()->setText("ab");
        QTest::keyClick(&tube, Qt::Key_Insert, Qt::ShiftModifier);
        QTest::mouseClick(&tube, Qt::MiddleButton);
        QTRY_VERIFY_WITH_TIMEOUT(tube.text().startsWith("►ABAB\n"), patience);
    }

    void aPasteIsPacedAsADocumentIs() {
        Desk desk;
        StationWindow& window = desk.open(
            "displaywriter", "test",
            {{"mode", "tty"}, {"line-end", "cr"}, {"framing", "hercules"}, {"wait-for", "$"}});
        const Line& line = window.openLine().session.line();
        QTRY_VERIFY_WITH_TIMEOUT(window.machine().tube().text().contains("ON-LINE"), patience);
        QApplication::clipboard()->setText("ab\ncd");
        choose(window, "Paste");
        QTRY_COMPARE_WITH_TIMEOUT(line.sentCount(), 3U, patience);
        QTest::qWait(200);
        QCOMPARE(line.sentCount(), 3U);
        desk.feed("24");
        QTRY_COMPARE_WITH_TIMEOUT(line.sentCount(), 5U, patience);
    }

    void settingsAreFoundByAnyOfTheirWords() {
        SettingsEditor editor(findModel("cdc732").settings, {});
        const auto shown = [&](const char* name) {
            return editor.findChild<QWidget*>(name)->isVisibleTo(&editor);
        };
        QVERIFY(shown("fcm") && !shown("reader"));
        auto* search = named<QLineEdit>(editor, "Search the settings");
        search->setText("READER card");
        QVERIFY(!shown("fcm") && shown("reader"));
        search->setText("fcm");
        QVERIFY(shown("fcm") && !shown("reader"));
        QCOMPARE(editor.findChild<QWidget*>("fcm")->accessibleName(), "Forms table");
    }

    void aFormGivesWhatDiffersAndRefusesWhatIsWrong() {
        SettingsEditor form(lineSettings(), {{"flow", "hardware"}, {"unknown", "x"}});
        QCOMPARE(form.assignments(), Assignments{Assignment("flow", "hardware")});
        form.findChild<QLineEdit*>("frame")->setText("8X1");
        QVERIFY_THROWS_EXCEPTION(Error, form.assignments());
    }
};

QTEST_MAIN(WorkbenchTest)
#include "workbench_test.moc"
