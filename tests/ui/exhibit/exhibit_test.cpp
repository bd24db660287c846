#include <malloc.h>
#include <QApplication>
#include <QClipboard>
#include <QDialog>
#include <QDirIterator>
#include <QMenu>
#include <QMimeData>
#include <QPixmapCache>
#include <QPushButton>
#include <QShortcut>
#include <QTemporaryDir>
#include <QTest>
#include <QTextBlock>
#include <QWindow>
#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include <random>
#include <typeinfo>
#include <utility>

#include "app/script/interpreter.h"
#include "app/script/player.h"
#include "core/catalogue/catalogue.h"
#include "core/codes/text.h"
#include "core/device/legends.h"
#include "core/device/screen.h"
#include "core/media/hopper.h"
#include "core/storage/files.h"
#include "tests/support/drag.h"
#include "ui/exhibit/exhibit.h"
#include "ui/exhibit/placard.h"
#include "ui/exhibit/tile.h"
#include "ui/keyboard/key_input.h"
#include "ui/qt_text.h"

using namespace multidrop;

namespace {

constexpr const char* secret = "7777777";

void perform(Session& session, std::string_view verbs) {
    Interpreter(session).runAll(verbs);
}

// An exhibit whose time stands still until it is passed.
struct Hall {
    explicit Hall(const std::string& model, const Assignments& settings = {},
                  std::string_view line = "demo")
        : exhibit({model.empty() ? nullptr : &findModel(model),
                   {.line = LineAddress::parse(line), .settings = settings, .simulated = true}},
                  clock, perform, playScript) {
        exhibit.window().resize(1366, 768);
        exhibit.window().show();
        exhibit.window().activateWindow();
        pass(0ms);
    }

    QWindow* glass() { return exhibit.window().windowHandle(); }
    Session& session() const { return *exhibit.session(); }

    void run(Duration time) {
        do {
            const Duration step = std::min<Duration>(time, 200ms);
            if (exhibit.session() != nullptr) session().sleep(step);
            clock.advance(step);
            time -= step;
        } while (time > 0us);
    }

    void pass(Duration time) {
        run(time);
        QCoreApplication::processEvents();
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    }

    bool passUntil(const std::function<bool()>& done) {
        for (int step = 0; step < 3000; ++step) {
            if (done()) return true;
            run(200ms);
        }
        return false;
    }

    void type(std::string_view text) {
        for (const char character : text) {
            character == '\n' ? QTest::keyClick(glass(), Qt::Key_Return)
                              : QTest::keyClick(glass(), character);
            run(100ms);
        }
    }

    void click(const QWidget& widget, Qt::MouseButton button = Qt::LeftButton) {
        QTest::mouseClick(glass(), button, {},
                          widget.mapTo(widget.window(), widget.rect().center()));
    }

    void clickTile(const QString& title) {
        for (const auto* tile : exhibit.window().findChildren<QAbstractButton*>()) {
            if (tile->text() != title || !tile->isVisible()) continue;
            click(*tile);
            return pass(0ms);
        }
        QFAIL(qPrintable("no " + title));
    }

    bool shows(std::string_view text) const {
        return exhibit.session() != nullptr &&
               join(session().station().first<Screen>()->textRows()).find(text) !=
                   std::string::npos;
    }

    // All that a visitor can see of the terminal.
    std::string state() const {
        const Station& station = session().station();
        std::string text = join(station.first<Screen>()->textRows()) + station.hint();
        for (const NamedLamp& lamp : lamps(station)) text += lamp.lit ? lamp.name : "";
        for (const NamedControl& each : operableControls(station))
            text += std::to_string(each.control->position);
        for (const Paper* paper : station.all<Paper>()) text += std::to_string(paper->inkedLines());
        for (const Hopper* cards : station.all<Hopper>()) text += std::to_string(cards->waiting());
        return text + station.first<Keyboard>()->lockReason();
    }

    ManualClock clock;
    Exhibit exhibit;
    std::vector<std::string> troubles;
    Subscription watch =
        exhibit.trouble.connect([this](const std::string& why) { troubles.push_back(why); });
};

// Does anything that a keyboard, a mouse or a finger can, but for the staff's chord.
class Visitor {
public:
    Visitor(Hall& hall, unsigned seed) : hall_(hall), random_(seed) {}

    void act() {
        QWindow* glass = hall_.glass();
        const QPoint at = place();
        const Qt::KeyboardModifiers held = modifiers();
        switch (below(12)) {
        case 0: QTest::mouseClick(glass, Qt::RightButton, held, at); break;
        case 1: QTest::mouseClick(glass, Qt::MiddleButton, held, at); break;
        case 2: QTest::mouseDClick(glass, Qt::LeftButton, held, at); break;
        case 3:
            QTest::mousePress(glass, Qt::LeftButton, held, at);
            QTest::mouseMove(glass, place());
            QTest::mouseRelease(glass, Qt::LeftButton, held, place());
            break;
        case 4:
            QTest::touchEvent(glass, finger_).press(0, at);
            QTest::touchEvent(glass, finger_).release(0, at);
            break;
        case 5: intrude(at); break;
        case 6:
        case 7:
        case 8: QTest::mouseClick(glass, Qt::LeftButton, {}, at); break;
        default: strike(held);
        }
        hall_.run(std::chrono::milliseconds(below(200)));
    }

private:
    int below(qsizetype limit) { return static_cast<int>(random_() % limit); }

    Qt::KeyboardModifiers modifiers() {
        Qt::KeyboardModifiers held;
        for (const auto one : {Qt::ShiftModifier, Qt::ControlModifier, Qt::AltModifier})
            held.setFlag(one, below(4) == 0);
        return held;
    }

    // Each kind of widget is as likely as another, so that the many keys do not hide the rest.
    QPoint place() {
        const QWidget& window = hall_.exhibit.window();
        std::map<std::string, QList<QWidget*>> kinds;
        for (QWidget* widget : window.findChildren<QWidget*>()) {
            if (widget->isVisible() && !widget->size().isEmpty() &&
                (dynamic_cast<Tile*>(widget) == nullptr || hall_.exhibit.session() == nullptr))
                kinds[typeid(*widget).name()] << widget;
        }
        const auto& kind = std::next(kinds.begin(), below(std::ssize(kinds)))->second;
        const QWidget& widget = *kind[below(kind.size())];
        const QPoint at =
            widget.mapTo(&window, QPoint(below(widget.width()), below(widget.height())));
        return window.rect().contains(at) && !at.isNull() ? at : QPoint(1, 1);
    }

    void strike(Qt::KeyboardModifiers held) {
        const std::array keys{Qt::Key_A + below(26),      Qt::Key_A + below(26),
                              Qt::Key_Space + below(33),  Qt::Key_F1 + below(12),
                              Qt::Key_Escape + below(10), Qt::Key_Home + below(8),
                              Qt::Key_Return + 0,         Qt::Key_Menu + 0};
        const auto key = static_cast<Qt::Key>(keys[below(std::ssize(keys))]);
        if (key == Qt::Key_Q) held.setFlag(Qt::AltModifier, false);
        // These two are tried by themselves, as they would undo the visit.
        if (key == Qt::Key_R || key == Qt::Key_N) held.setFlag(Qt::ControlModifier, false);
        QTest::keyClick(hall_.glass(), key, held);
    }

    // What the desktop sends for a wheel, a Menu key, a dragged file and Alt+F4.
    void intrude(QPoint at) {
        QMimeData dropped;
        dropped.setText(secret);
        dropped.setUrls({QUrl::fromLocalFile(QCoreApplication::applicationFilePath())});
        QWheelEvent wheel(at, at, {}, {0, below(2) == 0 ? 120 : -120}, {}, {}, Qt::NoScrollPhase,
                          false);
        QContextMenuEvent menu(QContextMenuEvent::Keyboard, at, at);
        QDragEnterEvent enter = test::dragEntering(at, dropped);
        for (QEvent* event : std::initializer_list<QEvent*>{&wheel, &menu, &enter})
            QCoreApplication::sendEvent(hall_.glass(), event);
        QVERIFY(!enter.isAccepted());
        hall_.glass()->close();
    }

    Hall& hall_;
    std::mt19937 random_;
    QPointingDevice* finger_ = QTest::createTouchDevice();
};

qsizetype windowsOnScreen() {
    return std::ranges::count_if(QGuiApplication::topLevelWindows(), &QWindow::isVisible);
}

}  // namespace

class ExhibitTest : public QObject {
    Q_OBJECT

    QTemporaryDir home_;

    std::string file(const QString& name, std::string_view content) {
        std::string path = home_.filePath(name).toStdString();
        writeFile(path, content);
        return path;
    }

    QStringList disk() const {
        QStringList found;
        QDirIterator walk(home_.path(), QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot,
                          QDirIterator::Subdirectories);
        while (walk.hasNext()) {
            const QFileInfo item = walk.nextFileInfo();
            if (item.isFile()) found << item.filePath() + " " + QString::number(item.size());
        }
        found.sort();
        return found;
    }

private slots:
    void initTestCase() {
        for (const char* name : {"HOME", "XDG_DATA_HOME", "XDG_CONFIG_HOME", "TMPDIR"})
            qputenv(name, home_.path().toUtf8());
    }

    void noVisitorEscapesOrWedgesIt_data() {
        QTest::addColumn<QString>("model");
        for (const Model& model : models()) QTest::newRow(model.id.c_str()) << qs(model.id);
    }

    void noVisitorEscapesOrWedgesIt() {
        QFETCH(QString, model);
        Hall hall(model.toStdString(), {{"idle-reset", "5"}});
        hall.pass(3s);
        const std::string fresh = hall.state();
        const QStringList files = disk();
        QGuiApplication::clipboard()->setText(secret);

        Visitor visitor(hall, 1);
        bool meddled = false;
        for (int act = 0; act < 200; ++act) {
            visitor.act();
            QCOMPARE(windowsOnScreen(), 1);
            QVERIFY(hall.glass()->isVisible());
            QVERIFY(!hall.shows(secret));
            meddled |= hall.state() != fresh;
        }
        QVERIFY(meddled);
        QCOMPARE(QGuiApplication::clipboard()->text(), secret);
        QCOMPARE(disk(), files);

        // The whole tour works, or its waits would be trouble.
        QVERIFY(hall.passUntil([&] { return hall.exhibit.attracting(); }));
        Duration age{};
        QVERIFY(hall.passUntil([&] {
            return std::exchange(age, hall.session().clock().now()) > hall.session().clock().now();
        }));
        QCOMPARE(qs(join(hall.troubles)), "");
        QTest::keyClick(hall.glass(), Qt::Key_Shift);
        hall.pass(0ms);
        QVERIFY(!hall.exhibit.attracting());
        hall.pass(3s);
        QCOMPARE(qs(hall.state()), qs(fresh));
    }

    void whatAViewGainsLaterIsShutToo() {
        Hall hall("ibm2265");
        int escapes = 0;
        auto* button = new QPushButton("&Save", &hall.exhibit.window());
        button->show();
        connect(button, &QPushButton::clicked, [&] { ++escapes; });
        new QShortcut(QKeySequence("Ctrl+Shift+S"), button, [&] { ++escapes; });
        button->setContextMenuPolicy(Qt::CustomContextMenu);
        connect(button, &QWidget::customContextMenuRequested, [&] { ++escapes; });
        hall.click(*button);
        Guard::admit(*button, Guard::Keys | Guard::Pointer);
        hall.click(*button, Qt::RightButton);
        QTest::keyClick(hall.glass(), Qt::Key_S, Qt::ControlModifier | Qt::ShiftModifier);
        QCOMPARE(escapes, 0);
        hall.click(*button);
        QCOMPARE(escapes, 1);

        QDialog dialog(button);
        dialog.open();
        QCOMPARE(windowsOnScreen(), 1);
        QTRY_VERIFY(!dialog.isVisible());
        QCOMPARE(dialog.exec(), QDialog::Rejected);
        QMenu menu(button);
        menu.addAction("Copy");
        QCOMPARE(menu.exec(), nullptr);
        hall.pass(2s);
        hall.type("1052\n");
        QVERIFY(hall.passUntil([&] { return hall.shows("BALL BEARING"); }));
    }

    void theArrowKeysChooseAndIdlingBringsTheChoiceBack() {
        Hall hall("", {}, "none");
        QTRY_VERIFY(hall.exhibit.window().isActiveWindow());
        for (const Qt::Key key : {Qt::Key_Down, Qt::Key_Right, Qt::Key_Return})
            QTest::keyClick(hall.glass(), key);
        hall.pass(119s);
        QVERIFY(hall.exhibit.session() != nullptr);
        // The second of the second row of three.
        QCOMPARE(&hall.session().model(), &models()[4]);
        hall.pass(2s);
        QVERIFY(hall.exhibit.session() == nullptr);
    }

    void aFingerWorksTheDrawnKeys() {
        Hall hall("ibm2265");
        hall.pass(3s);
        QPointingDevice* finger = QTest::createTouchDevice();
        for (const QWidget* key : hall.exhibit.window().findChildren<QWidget*>()) {
            if (key->accessibleName() != "Z") continue;
            const QPoint at = key->mapTo(key->window(), key->rect().center());
            QTest::touchEvent(hall.glass(), finger).press(0, at);
            QTest::touchEvent(hall.glass(), finger).release(0, at);
        }
        QVERIFY(hall.passUntil([&] { return hall.shows("Z"); }));
        QVERIFY(!hall.exhibit.attracting());
    }

    void rudeWordsLeaveThePartsList() {
        Hall hall("ibm2265", {{"attract", file("quiet.script", "sleep 600000\n")}});
        const auto lookUp = [&] {
            hall.pass(3s);
            hall.type("1052\n");
            hall.pass(3s);
        };
        hall.pass(3s);
        hall.type("change 1052\n");
        hall.pass(5s);
        hall.type("bother\n");
        lookUp();
        QVERIFY(hall.shows("BOTHER"));
        hall.pass(116s);
        QVERIFY(!hall.exhibit.attracting());
        hall.pass(2s);
        QVERIFY(hall.exhibit.attracting());
        QTest::keyClick(hall.glass(), Qt::Key_Shift);
        lookUp();
        QVERIFY(hall.shows("BALL BEARING") && !hall.shows("BOTHER"));
    }

    void theStaffsFoldersAreReadAndNeverWritten() {
        QDir(home_.path()).mkdir("letters");
        file("letters/kept.txt", "Dear Sir\n");
        file("letters/other.txt", "Dear Madam\n");
        const QStringList files = disk();
        Hall hall("displaywriter", {{"diskette", home_.filePath("letters").toStdString()},
                                    {"store", home_.path().toStdString()}});
        const Drop& drop = *hall.session().drops().front();
        drop.store->replace("setup", "bother");
        drop.diskette->append("kept.txt", "bother\n");
        drop.diskette->remove("other.txt");
        drop.diskette->replace("a.txt", "bother");
        QCOMPARE(qs(join(drop.diskette->list(), " ")), "a.txt kept.txt");
        QCOMPARE(qs(*drop.diskette->read("kept.txt")), "Dear Sir\nbother\n");
        QCOMPARE(disk(), files);
        hall.clickTile("Start again");
        const Drop& next = *hall.session().drops().front();
        QVERIFY(!next.store->read("setup"));
        QCOMPARE(qs(join(next.diskette->list(), " ")), "kept.txt other.txt");
        QCOMPARE(qs(*next.diskette->read("kept.txt")), "Dear Sir\n");
    }

    void theAttractScriptTypesSlowlyAndItsErrorIsToldOnce() {
        const std::string script = file(
            "attract.script", "set format=15x64\nwait text HELP\nwait unlocked\ntype ZJ\nkey NO\n");
        Hall hall("ibm2265", {{"idle-reset", "1"}, {"attract", script}});
        QVERIFY(hall.passUntil([&] { return hall.shows("Z"); }));
        QVERIFY(!hall.shows("ZJ"));
        const Keyboard& keyboard = *hall.session().station().first<Keyboard>();
        KeyInput onlooker({hall.session().station().first<Keyboard>()});
        QVERIFY(hall.passUntil([&] { return hall.shows("ZJ"); }));
        QVERIFY(onlooker.isDown(keyboard, Key::of(U'J')));
        QTRY_VERIFY(!onlooker.isDown(keyboard, Key::of(U'J')));
        hall.pass(60s);
        QCOMPARE(hall.troubles.size(), 1);
        QVERIFY(hall.troubles.front().starts_with(script + ":5: "));
    }

    void theKeyThatEndsAnAttractScriptFindsItsHostGone() {
        const std::string script = file("caller.script", "connect test\nsleep 600000\n");
        Hall hall("ibm2265", {{"idle-reset", "1"}, {"attract", script}}, "none");
        const auto state = [&] { return hall.session().line().state(); };
        QVERIFY(hall.passUntil([&] { return state() == Line::State::Up; }));
        QTest::keyClick(hall.glass(), Qt::Key_Return);
        QCOMPARE(state(), Line::State::Down);
    }

    void aPlacardIsOnlyWords() {
        QImage picture(50, 50, QImage::Format_RGB32);
        picture.fill(Qt::red);
        QVERIFY(picture.save(home_.filePath("red.png")));
        Placard placard;
        placard.resize(300, 600);
        placard.setMarkdown(QString("# Title\n\n[See](file:///etc) ![red](%1) <img src='%1'>")
                                .arg(home_.filePath("red.png")));
        QVERIFY(placard.document().toPlainText().contains("See  <img src="));
        for (QTextBlock block = placard.document().begin(); block.isValid(); block = block.next()) {
            for (const auto& range : block.textFormats())
                QVERIFY(!range.format.isAnchor() && !range.format.isImageFormat());
        }
        QCOMPARE(placard.document().begin().blockFormat().headingLevel(), 1);
    }

    // A day is cut down to a visitor and a tour for each model. MULTIDROP_EXHIBIT_MINUTES=1440
    // plays all of it, with a visitor every five minutes and tours between them.
    void memoryAndDiskStayLevelForAWeek() {
        const int minutes = qEnvironmentVariableIntValue("MULTIDROP_EXHIBIT_MINUTES");
        Hall hall("", {{"idle-reset", minutes > 0 ? "120" : "2"}});
        const QStringList files = disk();
        Visitor visitor(hall, 2);
        std::vector<std::pair<qsizetype, std::size_t>> evenings;
        for (int day = 0; day < 7; ++day) {
            for (int visit = 0; visit < std::max<std::ptrdiff_t>(minutes / 5, std::ssize(models()));
                 ++visit) {
                const Duration end = hall.clock.now() + (minutes > 0 ? Duration(5min) : 4s);
                QTest::keyClick(hall.glass(), Qt::Key_N, Qt::ControlModifier | Qt::ShiftModifier);
                hall.pass(0ms);
                const Model& model = models()[visit % models().size()];
                hall.clickTile(qs(model.title));
                QCOMPARE(&hall.session().model(), &model);
                for (int act = 0; act < (minutes > 0 ? 30 : 5); ++act) visitor.act();
                QCOMPARE(windowsOnScreen(), 1);
                hall.run(end - hall.clock.now());
                QVERIFY(minutes > 0 || hall.exhibit.attracting());
            }
            QTest::keyClick(hall.glass(), Qt::Key_N, Qt::ControlModifier | Qt::ShiftModifier);
            hall.pass(0ms);
            // The cache has a limit of its own, and until it is full would hide a small leak.
            QPixmapCache::clear();
            const struct mallinfo2 heap = mallinfo2();
            evenings.emplace_back(QApplication::allWidgets().size(), heap.uordblks + heap.hblkhd);
            qInfo("day %d: %zu KB", day + 1, evenings.back().second >> 10U);
        }
        QCOMPARE(qs(join(hall.troubles)), "");
        QCOMPARE(disk(), files);
        // The first days fill Qt's caches of letters and gradients.
        QCOMPARE(evenings.back().first, evenings[2].first);
        QCOMPARE_LE(evenings.back().second, evenings[2].second + (std::size_t{256} << 10U));
    }
};

QTEST_MAIN(ExhibitTest)
#include "exhibit_test.moc"
