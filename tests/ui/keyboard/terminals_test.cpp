// PC keys and pasting, on each real terminal.
#include <QAbstractButton>
#include <QTest>

#include "core/catalogue/catalogue.h"
#include "core/codes/text.h"
#include "core/connection/session.h"
#include "core/device/screen.h"
#include "core/line/test_wire.h"
#include "ui/keyboard/key_input.h"
#include "ui/keyboard/keyboard_view.h"
#include "ui/qt_text.h"
#include "ui/workbench/machine_view.h"

using namespace multidrop;

namespace {

// A terminal at its real pace, on the test line's clock.
struct Rig {
    Session session;
    KeyInput input{session.station().all<Keyboard>()};
    QStringList messages;
    Subscription told = input.message.connect([this](const QString& text) { messages += text; });

    explicit Rig(std::string_view model, Assignments settings = {})
        : session(findModel(model), options(std::move(settings))) {
        session.connectAndWait();
        session.sleep(5s);
    }

    static RunOptions options(Assignments settings) {
        settings.push_back({"pace", "real"});
        return {.line = LineAddress::parse("test"), .settings = settings};
    }

    // The paste gets many turns for each that the terminal gets, so it must wait or overrun.
    void paste(const QString& text) {
        input.paste(text);
        for (int turn = 0; input.pasting(); ++turn) {
            QVERIFY(turn < 2'000'000);
            QCoreApplication::processEvents();
            if (turn % 8 == 0) session.sleep(30ms);
        }
        session.sleep(10s);
    }
};

void click(const QWidget& view, const QStringList& legends) {
    for (const QString& legend : legends) {
        const auto buttons = view.findChildren<QAbstractButton*>();
        const auto found = std::ranges::find(buttons, legend, [](const QAbstractButton* button) {
            return button->accessibleName().section(", ", 0, 0);
        });
        QVERIFY2(found != buttons.end(), qPrintable(legend));
        (*found)->click();
    }
}

// Where the widget shows whose spoken name starts with `name`; empty if none does.
QRect placeOf(const MachineView& machine, const QString& name) {
    for (const QWidget* widget : machine.findChildren<QWidget*>()) {
        if (widget->isVisible() && widget->accessibleName().startsWith(name))
            return {widget->mapTo(&machine, QPoint()), widget->size()};
    }
    return {};
}

}  // namespace

class TerminalsTest : public QObject {
    Q_OBJECT

private slots:
    void everyPcKeyIsOneThatATerminalCanHave() {
        for (const Model& model : models()) {
            const Rig rig(model.id);
            const KeyMap& map = rig.input.keyMap();
            QVERIFY(map.find(Qt::Key_Return));
            for (const KeyMap::Entry& entry : map.entries()) {
                const QList<QKeyCombination> pcKeys = map.pcKeys(entry.key);
                const std::string where = model.id + ' ' + entry.key.name;
                QVERIFY2(pcKeys.size() == qs(entry.key.pc).split('|', Qt::SkipEmptyParts).size(),
                         where.c_str());
                QVERIFY2(std::ranges::none_of(pcKeys, KeyMap::isApplications), where.c_str());
            }
        }
    }

    // 731/732, Appendix C.
    void lockHoldsShiftDownUntilShiftIsClicked() {
        Rig rig("cdc732");
        const KeyboardView view(*rig.session.station().first<Keyboard>(), rig.input);
        click(view, {"LOCK", "3", "4", "SHIFT", "3", "SHIFT", "5", "5"});
        QCOMPARE(qs(rig.session.station().first<Screen>()->textRows().front()), "#$3%5");
    }

    // 731/732, Appendix C.
    void the732Has48AlphanumericKeysAndTenNumericOnes() {
        Rig rig("cdc732");
        const auto& caps = rig.session.station().first<Keyboard>()->caps();
        const auto alphanumeric = [](const KeyCap& cap) { return cap.lower.character > U' '; };
        const auto numeric = [](const KeyCap& cap) { return cap.lower.name.starts_with("NUM-"); };
        QCOMPARE(std::ranges::count_if(caps, alphanumeric), 48);
        QCOMPARE(std::ranges::count_if(caps, numeric), 10);
    }

    // SD 1110, 4.3.3.
    void theLampBesideXmitGoesOutWhenItIsPressed() {
        Rig rig("sd1110");
        MachineView machine(rig.session.station(), rig.input);
        machine.show();
        const QRect key = placeOf(machine, "XMIT");
        const QRect lamp = placeOf(machine, "KBD ACT, lit");
        QCOMPARE(lamp.top(), key.top());
        QVERIFY(lamp.left() > key.right() && lamp.left() - key.right() < key.height() / 2);
        click(machine, {"XMIT"});
        QTRY_COMPARE_WITH_TIMEOUT(placeOf(machine, "KBD ACT, dark"), lamp, 30'000);
    }

    // 2265, Controls and Indicators.
    void the2265HasTwoLampsOnItsKeyboardAndItsControlsInAColumn() {
        Rig rig("ibm2265");
        MachineView machine(rig.session.station(), rig.input);
        machine.show();
        const QRect keyboard = placeOf(machine, "Keyboard");
        QVERIFY(keyboard.contains(placeOf(machine, "DATA SET READY")));
        QVERIFY(keyboard.contains(placeOf(machine, "ENTER PENDING")));
        const QRect on = placeOf(machine, "POWER ON");
        QVERIFY(on.left() > placeOf(machine, "Screen").right());
        QVERIFY(placeOf(machine, "BRIGHTNESS").contains(on.center() - QPoint(0, on.height())));
        QCOMPARE(placeOf(machine, "POWER OFF"), on.translated(0, on.height()));
        machine.showKeyboard(MachineView::ShowKeyboard::Never);
        QVERIFY(placeOf(machine, "Panel").contains(placeOf(machine, "ENTER PENDING")));
    }

    // 2250, Alphameric Keyboard.
    void altAndShiftUnlockThe2250() {
        Rig rig("ibm2250");
        Keyboard& keyboard = *rig.session.station().first<Keyboard>();
        const KeyboardView view(keyboard, rig.input);
        click(view, {"ALT", "5"});
        QVERIFY(keyboard.locked());
        click(view, {"ALT", "SHIFT"});
        QVERIFY(!keyboard.locked());
    }

    void fourKilobytesReachA2741sHostAcrossItsLocks() {
        Rig rig("displaywriter", {{"mode", "2741"}, {"framing", "hercules"}});
        QString text;
        for (int line = 0; text.size() < 4096; ++line) {
            text += QString("Line %1: pack my box with five dozen jugs.\r\n").arg(line);
        }
        rig.paste(text);
        const Bytes sent = dynamic_cast<TestWire&>(rig.session.line().wire()).sent();
        QCOMPARE(qs(std::string(sent.begin(), sent.end())), text.remove('\n'));
        QCOMPARE(rig.messages, QStringList());
    }

    void pastedLinesLandOnTheirRows_data() {
        QTest::addColumn<QString>("model");
        QTest::addColumn<QString>("rows");
        QTest::newRow("2265") << "ibm2265"
                              << "►ONE     1▲|TWO     2▲|SIX";
        QTest::newRow("SD 1110") << "sd1110"
                                 << "ONE     1|TWO     2|SIX";
    }

    void pastedLinesLandOnTheirRows() {
        QFETCH(QString, model);
        QFETCH(QString, rows);
        Rig rig(model.toStdString());
        rig.paste("one\t1\r\ntwo\t2\r\nsix");
        const std::vector<std::string> shown = rig.session.station().first<Screen>()->textRows();
        QCOMPARE(qs(join(std::span(shown).first(3), "|")), rows);
    }
};

QTEST_MAIN(TerminalsTest)
#include "terminals_test.moc"
