#include <QTest>
#include <random>

#include "core/codes/text.h"
#include "core/device/clock.h"
#include "core/device/keyboard.h"
#include "core/device/station.h"
#include "core/device/store.h"
#include "core/device/text_screen.h"
#include "core/line/line_settings.h"
#include "core/media/paper.h"
#include "core/terminals/displaywriter/model.h"

using namespace multidrop;

namespace {

// A port with a modem that never lets go of its call.
class StuckModem final : public Transmitter {
public:
    void send(ByteSpan characters) override {
        sending = true;
        sent += asText(characters);
    }
    void sendBreak(Duration length) override { breakLength = length; }
    void discardOutput() override {}
    void holdInput(bool /*held*/) override {}
    void setFormat(const LineFormat& /*format*/) override {}
    void setSignal(ModemSignal which, bool on) override {
        dtr = which == ModemSignal::Dtr ? on : dtr;
    }
    void dial() override {}
    void hangUp() override {}
    void report(const std::string& /*message*/) override {}
    LineTraits traits() const override {
        return {.external = true, .realPort = true, .localPort = true};
    }
    bool connected() const override { return true; }
    bool signal(ModemSignal which) const override { return which != ModemSignal::Ring; }
    std::size_t queued() const override { return 0; }

    bool dtr = true;
    bool sending = false;
    std::string sent;
    Duration breakLength{};
};

struct Machine {
    Machine(std::initializer_list<Assignment> assignments)
        : settings(withLineSettings(displaywriter::model().settings), assignments),
          terminal(displaywriter::model().create({settings, clock, modem, store, diskette})),
          station(terminal->stations().front()),
          screen(*station.first<TextScreen>()),
          keyboard(*station.first<Keyboard>()) {}

    void settle(Duration time = 0us) {
        clock.advance(time);
        while (std::exchange(modem.sending, false)) {
            terminal->lineChanged(LineEvent::Drained);
            clock.advance(0us);
        }
    }
    void feed(std::string_view bytes) {
        terminal->receive(asBytes(bytes));
        settle();
    }
    void key(std::string_view name) {
        keyboard.down(*keyboard.find(name));
        settle();
    }
    void answer(std::u32string_view text) {
        for (const char32_t character : text) keyboard.type(character);
        key("RETURN");
    }
    std::string row(std::size_t number) const { return screen.textRows()[number - 1]; }
    const Cell& cell(int row, int column) const { return screen.row(row - 1)[column - 1]; }

    Settings settings;
    ManualClock clock;
    StuckModem modem;
    MemoryStore store;
    MemoryStore diskette;
    std::unique_ptr<Terminal> terminal;
    Station& station;
    TextScreen& screen;
    Keyboard& keyboard;
};

std::string hex(std::string_view digits) {
    return std::string(asText(*fromHex(digits)));
}

}  // namespace

class MachineTest : public QObject {
    Q_OBJECT

private slots:
    void settingsChangeInASessionAndCostNoHistory() {
        Machine machine{{"mode", "tty"}, {"speed", "1200"}};
        const auto change = [&machine](std::string_view name, std::string_view value) {
            machine.settings.set(name, value);
            machine.terminal->settingsChanged();
            machine.settle();
        };
        machine.answer(U"one");
        change("echoplex", "on");
        change("receive-line-end", "lf");
        change("line-end", "cr");
        machine.answer(U"two");
        machine.feed("a\nb\n");
        QCOMPARE(machine.modem.sent, "one\r\ntwo\r");
        QCOMPARE(machine.row(4) + machine.row(5) + machine.row(6), "oneab");
        change("mode", "2741");
        QVERIFY(machine.modem.sent.ends_with('\x16'));
        QVERIFY(machine.row(3).starts_with("Setup: 2741"));
        QCOMPARE(machine.row(4), "one");
    }

    void aPasteWaitsForTheLineDelay() {
        Machine machine{{"mode", "tty"}, {"line-delay", "700"}};
        machine.answer(U"one");
        machine.settle(699ms);
        QVERIFY(machine.keyboard.busy());
        machine.settle(1ms);
        QVERIFY(!machine.keyboard.busy());
    }

    // Figure 23.
    void reportsAModemThatStaysConnected() {
        Machine machine{{"mode", "tty"}, {"eot-disconnect", "on"}};
        machine.feed("\x04");
        machine.key("REPLY");
        machine.settle(9'999ms);
        QCOMPARE(machine.row(25), "");
        machine.settle(1ms);
        QVERIFY(machine.row(25).starts_with("Hardware failure"));
        machine.settle(60s);
        QVERIFY(!machine.modem.dtr);
    }

    void aLeasedLineComesBackWithDsrStillOn() {
        Machine machine{{"mode", "tty"}, {"eot-disconnect", "on"}, {"switched-network", "off"}};
        machine.feed("\x04");
        QVERIFY(!machine.modem.dtr);
        machine.settle(250ms);
        QVERIFY(machine.modem.dtr);
        QVERIFY(machine.row(2).find("ON-LINE") != std::string::npos);
    }

    // Figure 22.
    void aBreakIs200Milliseconds() {
        Machine machine{{"mode", "tty"}};
        machine.key("BREAK");
        QCOMPARE(machine.modem.breakLength, Duration(200ms));
    }

    // Chapter 3, Error Detection.
    void deletesACharacterWithNoStopBit() {
        Machine machine{{"mode", "tty"}};
        machine.terminal->lineChanged(LineEvent::Damaged);
        machine.feed("ab");
        QCOMPARE(machine.row(4), "b");
    }

    // Figures 39 and 42.
    void tellsFramingFromParityAndFraming() {
        Machine machine{{"mode", "2741"}, {"switched-network", "off"}};
        machine.key("CTRL+HISTORY-STORE");
        for (const char* character : {"31", "39"}) {
            machine.terminal->lineChanged(LineEvent::Damaged);
            machine.feed(hex(character));
        }
        QCOMPARE(machine.row(4), "R  E2 18 E3 1C");
        machine.key("DISC");
        machine.station.action("link-analysis")->run({});
        machine.answer(U"a");
        machine.answer(U"e");
        machine.key("DOWN");
        QCOMPARE(machine.row(10), " Framing_________________18");
        QCOMPARE(machine.row(11), " Parity and Framing______1C");
    }

    // Chapter 1, Application Window.
    void showsReceivedDataReversed() {
        Machine machine{{"mode", "tty"}};
        machine.keyboard.type(U'a');
        machine.feed("b");
        QVERIFY(!machine.cell(4, 1).attributes.reverse);
        QVERIFY(machine.cell(4, 2).attributes.reverse);
    }

    void showsUnderscoresAndHalfIndexes() {
        using enum Attributes::Baseline;
        Machine machine{{"mode", "cmc"}};
        // a BS _, SPS b SBS, SBS h SPS, space, then "hi" and Word Underscore.
        machine.feed(hex("16 4F 5D 1C 76 7C 19 37 1A 1A 32 19 01 32 4C 75"));
        QCOMPARE(machine.row(4), "abh hi");
        QVERIFY(machine.cell(4, 1).attributes.underscore);
        QCOMPARE(machine.cell(4, 2).attributes.baseline, Superscript);
        QCOMPARE(machine.cell(4, 3).attributes.baseline, Subscript);
        QVERIFY(!machine.cell(4, 3).attributes.underscore);
        QCOMPARE(machine.cell(4, 5).attributes, (Attributes{.reverse = true, .underscore = true}));
    }

    void overstrikesOrReplaces() {
        Machine typewriter{{"mode", "tty"}};
        typewriter.feed("o\b/ x\b \b");
        QCOMPARE(typewriter.row(4), "/ x");
        QCOMPARE(typewriter.cell(4, 1).overstrike, U'o');
        Machine video{{"mode", "tty"}, {"overstrike", "off"}};
        video.feed("o\b/ x\b \b");
        QCOMPARE(video.row(4), "/");
    }

    // Chapter 2, Stopping the Session History Document.
    void storesNoPagePast9999() {
        Machine machine{{"mode", "tty"}};
        machine.key("HISTORY-STORE");
        machine.answer(U"log");
        machine.feed(std::string(9998, '\f') + "last\fmore");
        QVERIFY(machine.diskette.read("log")->ends_with("\flast"));
        QVERIFY(machine.row(3).find("History Store: OFF") != std::string::npos);
        QCOMPARE(machine.row(25), "History Store stopped: log has reached page 9999.");
    }

    // Chapter 3, IBM CMC Operating Mode. Each of the 2,700 turnarounds takes 50 ms of the clock.
    void twoCmcsPassFiftyFullPages() {
        std::string report;
        for (int line = 0; line < 50 * 54; ++line) {
            report += (line > 0 && line % 54 == 0 ? "\f" : "") + std::to_string(line) +
                      ":\tThe Well-Known fox (No. 9) paid ½¢ for 90% of [§7], and got ±2° back.\n";
        }
        Machine sender{{"mode", "cmc"}, {"pace", "fast"}};
        Machine receiver{{"mode", "cmc"}};
        receiver.key("HISTORY-STORE");
        receiver.answer(U"copy");
        sender.station.loader.load({"report", asBytes(report)});
        sender.key("COMM-START");
        sender.station.action("send-document")->run({});
        while (!sender.modem.sent.empty()) {
            sender.settle();
            receiver.feed(std::exchange(sender.modem.sent, {}));
            sender.feed(std::exchange(receiver.modem.sent, {}));
            sender.settle(50ms);
        }
        QCOMPARE(sender.row(25), "report is sent.");
        QVERIFY(receiver.diskette.read("copy") == report);
    }

    // Figure 15.
    void printsInTheReceiveFormat() {
        Machine machine{{"mode", "menu"}};
        for (const auto* answer :
             {U"c", U"a", U"a", U"a 2", U"", U"d", U"a Page $", U"b End", U""}) {
            machine.answer(answer);
        }
        machine.station.loader.load({"memo", asBytes("a\tb\n\fx\b_\n")});
        machine.station.action("print-document")->run({});
        machine.settle();
        const std::string foot = std::string(50, '\n') + "End\n";
        QCOMPARE(machine.station.first<Paper>()->text().substr(0, 2 * foot.size() + 28),
                 "Page 1\n\na    b\n" + foot + "\fPage 2\n\nx\r_\n" + foot);
    }

    void survivesAnyKeysAndAnyNoise() {
        for (const char* mode : {"menu", "tty", "2741", "cmc"}) {
            Machine machine{{"mode", mode}, {"switched-network", "off"}};
            machine.diskette.replace("a", "one\ttwo\n\fthree\n");
            std::mt19937 random(static_cast<unsigned>(mode[0]));
            for (int step = 0; step < 2500; ++step) {
                const auto keys = machine.keyboard.functions();
                const auto choice = random() % 10;
                if (choice < 4) {
                    machine.key(keys[random() % keys.size()]->name);
                } else if (choice < 7) {
                    machine.keyboard.down(Key::of(U"abcdefg1"[random() % 8]));
                    machine.key("RETURN");
                } else if (choice == 7) {
                    machine.key("CANCEL");
                } else {
                    std::string noise(random() % 200, ' ');
                    for (char& byte : noise) byte = static_cast<char>(random());
                    machine.feed(noise);
                    machine.settle(1ms * (random() % 400));
                }
                QVERIFY(!machine.station.hint().empty());
                const Position cursor = *machine.screen.cursorPosition();
                QVERIFY(cursor.row >= 3 && cursor.row < 24);
                QVERIFY(cursor.column >= 0 && cursor.column < 80);
            }
        }
    }
};

QTEST_APPLESS_MAIN(MachineTest)
#include "machine_test.moc"
