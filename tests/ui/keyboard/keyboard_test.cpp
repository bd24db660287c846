#include <QAbstractButton>
#include <QElapsedTimer>
#include <QLabel>
#include <QPushButton>
#include <QShortcut>
#include <QTest>
#include <QTextDocumentFragment>
#include <QTreeWidget>

#include "core/codes/text.h"
#include "core/device/error.h"
#include "ui/keyboard/key_map_dialog.h"
#include "ui/keyboard/keyboard_view.h"
#include "ui/qt_text.h"

using namespace multidrop;

namespace {

constexpr int patience = 60'000;
constexpr auto resetStroke = 120ms;

std::vector<KeyCap> caps() {
    std::vector<KeyCap> all;
    addCharacterKeys(all, 0, 0, U"ABCQYZÊ^ 12", U"   @    _¢¬");
    all[0].front = {.name = "SOH", .legend = "SOH", .pc = "Ctrl+A|Ctrl+1"};
    const std::vector<Key> functions{
        {.name = "ENTER", .legend = "ENTER", .pc = "Return|Enter", .help = "Sends <b>all</b>"},
        {.name = "NEW-LINE", .legend = "NEW LINE", .pc = "Shift+Return"},
        {.name = "TAB", .legend = "TAB", .pc = "Tab"},
        {.name = "BACK-TAB", .legend = "BACK TAB", .pc = "Shift+Tab"},
        {.name = "LEFT", .legend = "←", .pc = "Left", .repeats = true},
        {.name = "RESET", .legend = "RESET", .pc = "Esc", .stroke = resetStroke},
        {.name = "PRINT", .legend = "PRINT", .pc = "F2"}};
    double x = 0;
    for (const Key& key : functions) all.push_back({.x = x++, .y = 1, .lower = key, .lamp = true});
    all.push_back({.y = 2, .lower = {.legend = "SHIFT"}, .modifier = KeyCap::Modifier::Shift});
    all.push_back(
        {.x = 1, .y = 2, .lower = {.legend = "CTRL"}, .modifier = KeyCap::Modifier::Front});
    return all;
}

// A window with a keyboard that writes down what it is given: <NAME and > for a function.
struct Rig {
    QString log;
    QStringList messages;
    std::function<void()> afterStroke = [] {};
    Keyboard keyboard{"Keyboard",
                      caps(),
                      {.character =
                           [this](char32_t character) {
                               log += qs(toUtf8(character));
                               afterStroke();
                           },
                       .down =
                           [this](std::string_view name) {
                               if (name == "PRINT") throw Error::failed("no printer is fitted");
                               log += '<' + qs(name);
                               afterStroke();
                           },
                       .up = [this](std::string_view) { log += '>'; }},
                      "NEW-LINE"};
    KeyInput input{{&keyboard}};
    Subscription told = input.message.connect([this](const QString& text) { messages += text; });
    QWidget window;
    QWidget tube{&window};
    QPushButton other{&window};
    KeyboardView view{keyboard, input, &window};

    Rig() {
        tube.setFocusPolicy(Qt::StrongFocus);
        input.attach(&tube);
        view.resize(view.sizeHint());
        window.show();
        window.activateWindow();
        tube.setFocus();
        QVERIFY(QTest::qWaitForWindowActive(&window, patience));
    }

    void addShortcut(const QString& keys) {
        QObject::connect(new QShortcut(QKeySequence(keys), &window), &QShortcut::activated,
                         [this, keys] { log += '[' + keys + ']'; });
    }
    void tap(Qt::Key key, const QString& text = {}, Qt::KeyboardModifiers modifiers = {}) {
        QTest::sendKeyEvent(QTest::Click, &tube, key, text, modifiers);
    }
    void send(QEvent::Type type, int key, quint32 scanCode, bool repeated = false) {
        QKeyEvent event(type, key, {}, scanCode, 0, 0, {}, repeated);
        QCoreApplication::sendEvent(&tube, &event);
    }
    QAbstractButton* key(const QString& name) const {
        for (QAbstractButton* button : view.findChildren<QAbstractButton*>()) {
            if (button->accessibleName().section(',', 0, 0) == name) return button;
        }
        return nullptr;
    }
    void pasteAll(const QString& text) {
        input.paste(text);
        QTRY_VERIFY_WITH_TIMEOUT(!input.pasting(), patience);
    }
};

void click(QDialog& dialog, const QString& title) {
    for (QPushButton* button : dialog.findChildren<QPushButton*>()) {
        if (button->text().remove('&') == title) return button->click();
    }
    QFAIL(qPrintable(title));
}

}  // namespace

class KeyboardTest : public QObject {
    Q_OBJECT

private slots:
    void charactersFollowTheLayout() {
        Rig rig;
        rig.addShortcut("Ctrl+Alt+Q");
        rig.tap(Qt::Key_Y, "z");
        rig.tap(Qt::Key_At, "@", Qt::GroupSwitchModifier);
        rig.tap(Qt::Key_Q, "@", Qt::ControlModifier | Qt::AltModifier);
        rig.tap(Qt::Key_1, "1", Qt::ShiftModifier);
        rig.tap(Qt::Key_2, "2", Qt::KeypadModifier);
        rig.tap(Qt::Key_1, "1", Qt::ControlModifier | Qt::ShiftModifier);
        QCOMPARE(rig.log, "Z@@12<SOH>");
    }

    void deadKeysArriveOnce() {
        Rig rig;
        for (const QString& text : QStringList{"^", "e\u0302"}) {
            rig.tap(Qt::Key_Dead_Circumflex);
            QInputMethodEvent composing("^", {});
            QCoreApplication::sendEvent(&rig.tube, &composing);
            QInputMethodEvent composed;
            composed.setCommitString(text);
            QCoreApplication::sendEvent(&rig.tube, &composed);
        }
        QCOMPARE(rig.log, "^Ê");
        QCOMPARE(rig.messages, QStringList());
    }

    void theTerminalAndTheApplicationShareTheKeys() {
        Rig rig;
        for (const char* keys : {"Ctrl+A", "Ctrl+W", "F5", "F11", "Ctrl+Shift+A", "Alt+B"}) {
            rig.addShortcut(keys);
        }
        rig.tap(Qt::Key_A, "\x01", Qt::ControlModifier);
        rig.tap(Qt::Key_W, "\x17", Qt::ControlModifier);
        rig.tap(Qt::Key_F5);
        rig.tap(Qt::Key_Tab, "\t");
        rig.tap(Qt::Key_Backtab, {}, Qt::ShiftModifier);
        rig.tap(Qt::Key_Enter, "\r", Qt::KeypadModifier);
        rig.tap(Qt::Key_Return, "\r", Qt::ShiftModifier);
        QCOMPARE(std::exchange(rig.log, {}), "<SOH><TAB><BACK-TAB><ENTER><NEW-LINE>");
        QCOMPARE(rig.messages.size(), 2);
        rig.tap(Qt::Key_F11);
        rig.tap(Qt::Key_A, "\x01", Qt::ControlModifier | Qt::ShiftModifier);
        rig.tap(Qt::Key_B, "b", Qt::AltModifier);
        QCOMPARE(rig.log, "[F11][Ctrl+Shift+A][Alt+B]");
        QVERIFY(rig.tube.hasFocus());
        rig.tap(Qt::Key_Tab, "\t", Qt::ControlModifier);
        QVERIFY(rig.other.hasFocus());
    }

    void saysWhyAKeyDidNothing() {
        Rig rig;
        rig.tap(Qt::Key_unknown, "€");
        rig.tap(Qt::Key_F2);
        rig.keyboard.lock("a message is waiting");
        rig.tap(Qt::Key_A, "a");
        QCOMPARE(rig.messages, QStringList({"The keyboard has no '€'.", "no printer is fitted",
                                            "The keyboard is locked: a message is waiting"}));
        QVERIFY(!rig.log.contains('A'));
    }

    void onlySomeKeysRepeat() {
        Rig rig;
        for (const Qt::Key key : {Qt::Key_Left, Qt::Key_Return}) {
            rig.send(QEvent::KeyPress, key, 50);
            rig.send(QEvent::KeyRelease, key, 50, true);
            rig.send(QEvent::KeyPress, key, 50, true);
            // As when Shift has been let go first, and the key has another code.
            rig.send(QEvent::KeyRelease, Qt::Key_0, 50);
        }
        QCOMPARE(rig.log, "<LEFT><LEFT><ENTER>");
    }

    void losingTheFocusLetsKeysGo() {
        Rig rig;
        QTest::keyPress(&rig.tube, Qt::Key_Left);
        QCOMPARE(rig.log, "<LEFT");
        rig.other.setFocus();
        QCOMPARE(rig.log, "<LEFT>");
    }

    void aTapLastsTheKeysStroke() {
        Rig rig;
        QElapsedTimer time;
        time.start();
        rig.tap(Qt::Key_Escape);
        QTRY_COMPARE_WITH_TIMEOUT(rig.log, "<RESET>", patience);
        QVERIFY(time.elapsed() >= resetStroke.count());
    }

    void aLongPasteWaitsAndLosesNothing() {
        Rig rig;
        int strokes = 0;
        int early = 0;
        rig.afterStroke = [&] {
            if (rig.keyboard.locked() || rig.keyboard.busy()) ++early;
            if (++strokes % 7 == 0) rig.keyboard.setBusy(true);
            if (rig.log.endsWith("NEW-LINE")) rig.keyboard.lock("receiving");
        };
        QTimer line;
        line.callOnTimeout(
            [&] { rig.keyboard.locked() ? rig.keyboard.unlock() : rig.keyboard.setBusy(false); });
        line.start(1);
        rig.keyboard.lock("receiving");
        rig.pasteAll(QString("ABC 12 QYZ CBA 21 ZYQ ABC 12 QYZ CBA 21\n").repeated(103));
        QCOMPARE(rig.log,
                 QString("ABC 12 QYZ CBA 21 ZYQ ABC 12 QYZ CBA 21<NEW-LINE>").repeated(103));
        QCOMPARE(early, 0);
        QCOMPARE(rig.messages, QStringList{"Pasting waits for the keyboard to unlock: receiving"});
    }

    void pasteTakesTextAsPeopleCopyIt() {
        Rig rig;
        rig.pasteAll("\uFEFFa\tb\r\n¢¬😀\re\u0302😀\a\n");
        QCOMPARE(rig.log, "A       B<NEW-LINE>¢¬<NEW-LINE>Ê<NEW-LINE>");
        QCOMPARE(rig.messages,
                 QStringList{"Left out 3 pasted characters: the keyboard has no '😀', U+0007."});
    }

    void aPastedTabWorksATabKeyThatSendsOne() {
        Rig rig;
        std::vector<KeyCap> typewriter = caps();
        for (KeyCap& cap : typewriter) {
            if (cap.lower.name == "TAB") cap.lower.character = U'\t';
        }
        rig.keyboard.setCaps(typewriter);
        rig.pasteAll("A\tB");
        QCOMPARE(rig.log, "A<TAB>B");
    }

    void pasteCanBeCancelledOrFail() {
        Rig rig;
        int changes = 0;
        const Subscription counted = rig.input.pastingChanged.connect([&] { ++changes; });
        rig.afterStroke = [&] { rig.keyboard.setBusy(rig.log == "AB"); };
        rig.input.paste("ABCQY");
        QTRY_COMPARE_WITH_TIMEOUT(rig.log, "AB", patience);
        rig.input.cancelPaste();
        rig.keyboard.setBusy(false);
        rig.afterStroke = [] { throw Error::failed("the diskette is full"); };
        rig.pasteAll("12");
        QCOMPARE(rig.log, "AB1");
        QCOMPARE(changes, 4);
        QCOMPARE(rig.messages,
                 QStringList(
                     {"Pasting was cancelled with 3 characters still to type.",
                      "Pasting stopped (the diskette is full) with 2 characters still to type."}));
    }

    void keysAreClickedHeldAndShifted() {
        Rig rig;
        for (const char* name : {"Q", "SHIFT", "Q", "Q", "CTRL", "A", "SHIFT", "SHIFT", "1"}) {
            QTest::mouseClick(rig.key(name), Qt::LeftButton);
        }
        QCOMPARE(std::exchange(rig.log, {}), "Q@Q<SOH>1");
        QTest::mousePress(rig.key("LEFT"), Qt::LeftButton);
        QTRY_VERIFY_WITH_TIMEOUT(rig.log.startsWith("<LEFT><LEFT><LEFT"), patience);
        QTest::mouseRelease(rig.key("LEFT"), Qt::LeftButton);
        QVERIFY(rig.log.endsWith('>'));
        QVERIFY(rig.tube.hasFocus());
    }

    void aKeyShowsItsPcKeyAndItsLamp() {
        Rig rig;
        QAbstractButton* enter = rig.key("ENTER");
        const auto looks = [&] { return enter->grab().toImage(); };
        const QImage up = looks();
        QTest::keyPress(&rig.tube, Qt::Key_Return);
        QTRY_VERIFY_WITH_TIMEOUT(looks() != up, patience);
        QTest::keyRelease(&rig.tube, Qt::Key_Return);
        QTRY_VERIFY_WITH_TIMEOUT(looks() == up, patience);
        rig.keyboard.setLamp("ENTER", true);
        QTRY_COMPARE_WITH_TIMEOUT(enter->accessibleName(), "ENTER, lit", patience);
        QVERIFY(looks() != up);

        QHelpEvent hover(QEvent::ToolTip, {}, {});
        QCoreApplication::sendEvent(enter, &hover);
        QCOMPARE(QTextDocumentFragment::fromHtml(enter->toolTip()).toPlainText(),
                 "ENTER (PC: Return or Enter)\nSends <b>all</b>");
    }

    void legendsCanChange() {
        Rig rig;
        std::vector<KeyCap> national = caps();
        national[0].lower = Key::of(U'Ä');
        rig.keyboard.setCaps(national);
        QTRY_VERIFY_WITH_TIMEOUT(rig.key("Ä") != nullptr && rig.key("A") == nullptr, patience);
        for (const QSize size : {rig.view.minimumSizeHint(), QSize(900, 90), QSize(300, 400)}) {
            rig.view.resize(size);
            QVERIFY(rig.view.rect().contains(rig.view.childrenRect()));
        }
    }

    void aStoredMapReplacesPcKeys() {
        Rig rig;
        rig.input.setRemapped(
            {{"ENTER", "F9|Nonsense+Key|Ctrl++|Left||"}, {"TAB", ""}, {"GONE", "F8"}});
        rig.tap(Qt::Key_F9);
        rig.tap(Qt::Key_Plus, "+", Qt::ControlModifier);
        rig.tap(Qt::Key_Left);
        rig.tap(Qt::Key_Bar, "|", Qt::ShiftModifier);
        for (const Qt::Key unbound : {Qt::Key_Return, Qt::Key_Tab, Qt::Key_F8}) rig.tap(unbound);
        QCOMPARE(rig.log, "<ENTER><ENTER><ENTER><ENTER>");
    }

    void theDialogRemapsNamesConflictsAndResets() {
        Rig rig;
        KeyMapDialog dialog(rig.input);
        dialog.show();
        QVERIFY(QTest::qWaitForWindowActive(&dialog, patience));
        auto* list = dialog.findChild<QTreeWidget*>();
        const auto note = [&] { return dialog.findChild<QLabel*>()->text(); };
        QTreeWidgetItem* print = list->findItems("PRINT", Qt::MatchExactly).first();
        list->setCurrentItem(print);

        click(dialog, "Change…");
        QTest::keyClick(dialog.focusWidget(), Qt::Key_P, Qt::ControlModifier | Qt::ShiftModifier);
        QCOMPARE(note(), "Ctrl+Shift+P belongs to the application, so nothing was changed.");
        click(dialog, "Add…");
        QTest::keyClick(dialog.focusWidget(), Qt::Key_Escape);
        QVERIFY(dialog.isVisible());
        QCOMPARE(print->text(1), "F2 or Esc (also RESET)");
        QCOMPARE(note(), "Esc will work PRINT, not RESET.");
        QVERIFY(rig.input.remapped().isEmpty());
        dialog.accept();
        QCOMPARE(rig.input.remapped(), KeyMap::Remapping({{"PRINT", "F2|Esc"}}));

        click(dialog, "Reset");
        QCOMPARE(print->text(1), "F2");
        click(dialog, "Clear");
        QCOMPARE(print->text(1), "");
        click(dialog, "Reset All");
        dialog.accept();
        QVERIFY(rig.input.remapped().isEmpty());
    }
};

QTEST_MAIN(KeyboardTest)
#include "keyboard_test.moc"
