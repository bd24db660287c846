#include <QTest>
#include <random>

#include "core/protocol/polled/decoder.h"
#include "core/terminals/ibm2265/model.h"
#include "core/terminals/sd1110/model.h"
#include "tests/support/polled_line.h"

using namespace multidrop;
using namespace polled;

namespace {

// Mostly characters that mean something, so that noise gets deep into the sequences.
Text noise(std::mt19937& random, const Text& address) {
    const std::array<Text, 16> pieces{"\1" + address + "@",
                                      "\1" + address + "`",
                                      "\1" + address + "0",
                                      "\1" + address + "P",
                                      "\1  @",
                                      "\2",
                                      "\2",
                                      "\3",
                                      "\4",
                                      "\6",
                                      "\x15",
                                      "\n",
                                      "\x11",
                                      "\x19",
                                      "\x1B",
                                      "\f9"};
    Text text;
    for (std::size_t count = random() % 30; count > 0; --count) {
        text += random() % 2 == 0 ? pieces.at(random() % pieces.size())
                                  : Text{static_cast<char>(random())};
    }
    return text;
}

// Each frame's kind, as '-' for idle or '!' for an error, and its words.
QStringList decoded(std::initializer_list<std::string_view> turns,
                    const Assignments& settings = {}) {
    const auto decoder = protocol().decoder(Settings({parityBitSetting()}, settings));
    QStringList lines;
    Direction direction = Direction::FromHost;
    for (const std::string_view turn : turns) {
        Bytes frame;
        const auto describe = [&] {
            const Description description = decoder->describe(direction, std::exchange(frame, {}));
            const std::array marks{"", "- ", "! "};
            lines << QString::fromStdString(marks.at(static_cast<int>(description.kind)) +
                                            description.words);
        };
        const Bytes bytes = *fromHex(turn);
        for (const Byte byte : bytes) {
            frame.push_back(byte);
            if (decoder->take(direction, byte)) describe();
        }
        if (!frame.empty()) describe();
        direction =
            direction == Direction::FromHost ? Direction::FromTerminal : Direction::FromHost;
    }
    return lines;
}

}  // namespace

class LineTest : public QObject {
    Q_OBJECT

    static void addModels() {
        QTest::addColumn<bool>("ibm");
        QTest::newRow("2265") << true;
        QTest::newRow("SD 1110") << false;
    }

private slots:
    void answersAfterAnyBytes_data() { addModels(); }
    void answersAfterAnyBytes() {
        QFETCH(bool, ibm);
        ManualClock clock;
        TestDrop drop(ibm ? ibm2265::model() : sd1110::model(), clock);
        const Text address = ibm ? " 0" : "A!";
        std::mt19937 random(1);
        for (int round = 0; round < 1500; ++round) {
            const Text before = noise(random, address);
            drop.feed(before);
            // After ETX, an SOH that is the right LRC is the LRC; so the other opener is used.
            const std::size_t start = before.rfind(stx);
            const bool sohIsLrc = start != Text::npos && (before.back() & 0x7F) == etx;
            drop.feed(sohIsLrc ? "\4\1" : "\1");
            drop.sent();
            drop.feed(address + "`");
            QCOMPARE(drop.sent(), "\6");
            drop.feed("\2OK\3\7\2\4");
            QCOMPARE(drop.sent(), "\6");
            QCOMPARE(drop.screen.textRows().front(), "OK");
            QVERIFY(!drop.keyboard.locked());
        }
    }

    void ignoresOthersTraffic_data() { addModels(); }
    void ignoresOthersTraffic() {
        QFETCH(bool, ibm);
        ManualClock clock;
        TestDrop drop(ibm ? ibm2265::model() : sd1110::model(), clock);
        drop.type("MINE");
        const std::string before = drop.shown();
        // Text full of its own address, with every LRC in turn.
        for (int last = 0; last < 128; ++last) {
            for (const char command : {'@', '`'}) {
                Text text = " 0` 0 A!`A! \6\x15\2";
                text += {static_cast<char>(0x40 | (last & 0x3F)), last < 64 ? '@' : ' '};
                drop.feed("\1!1" + Text{command} + block(text) + block(text) + "\2\4\4B\" \6");
            }
        }
        QCOMPARE(drop.sent(), "");
        QCOMPARE(drop.shown(), before);
        QVERIFY(!drop.keyboard.locked());
    }

    void takesBytesSplitAnywhere_data() { addModels(); }
    void takesBytesSplitAnywhere() {
        QFETCH(bool, ibm);
        const Text address = ibm ? " 0" : "A!";
        const Text traffic = "\1" + address + "`\2AB\nC\3I\2\4\4" + address + " ";
        for (std::size_t cut = 0; cut <= traffic.size(); ++cut) {
            ManualClock clock;
            TestDrop drop(ibm ? ibm2265::model() : sd1110::model(), clock);
            drop.feed(traffic.substr(0, cut));
            clock.advance(5s);
            drop.feed(traffic.substr(cut));
            QCOMPARE(drop.sent(), "\6\6\4");
            QCOMPARE(drop.screen.textRows()[1], "C");
        }
    }

    void aLostLineEndsTheOperationAndKeepsTheScreen_data() { addModels(); }
    void aLostLineEndsTheOperationAndKeepsTheScreen() {
        QFETCH(bool, ibm);
        ManualClock clock;
        TestDrop drop(ibm ? ibm2265::model() : sd1110::model(), clock);
        drop.feed(Text("\1") + (ibm ? " 0" : "A!") + "`\2HALF");
        drop.line.hangUp();
        clock.advance(0us);
        QVERIFY(drop.shows("HALF"));
        drop.key("RESET");
        QVERIFY(!drop.keyboard.locked());
    }

    void sd1110ShowsItsCursorAndMark() {
        ManualClock clock;
        TestDrop drop(sd1110::model(), clock);
        drop.type("AB");
        QCOMPARE(drop.screen.cursor().blink, Cursor::Blink::Steady);
        drop.key("LEFT");
        QCOMPARE(drop.screen.cursor().blink, Cursor::Blink::Flicker);
        drop.key("SF");
        QCOMPARE(drop.screen.row(0)[1], (Cell{.character = U'B', .flashingMark = U'#'}));
        drop.key("RESET");
        QCOMPARE(drop.screen.row(0)[1], Cell{U'B'});
    }

    void featuresThatAreLeftOutHaveNoParts() {
        const Model model = ibm2265::model();
        const Settings settings(model.settings, {{"keyboard", "off"}, {"printer", "off"}});
        ManualClock clock;
        TestLine line(clock);
        MemoryStore store;
        const auto terminal = model.create({settings, clock, line, store, store});
        QCOMPARE(terminal->stations()[0].first<Keyboard>(), nullptr);
        QVERIFY(terminal->stations()[0].units.empty());
    }

    void decodesPollsAndWrites() {
        QCOMPARE(decoded({"04 20 7F 20", "04", "04 21 31 20", "02 31 48 49 03 33",
                          "02 04 01 21 31 50", "06", "02 32 5D 0A 03 66", "15", "04 04 41 21 30",
                          "02 21 11 40 18 03 6B", "06", "04"}),
                 (QStringList{"- general poll, control 1", "- EOT, no message",
                              "- specific poll, control 2, display", "text from display \"HI\"",
                              "STX EOT", "write line address, control 2, display", "ACK",
                              "text for line 3 \"►▲\"", "! NAK, parity or LRC error", "EOT",
                              "read memory, controller 41, terminal 21",
                              "! text from terminal 21 \"<CF><NS><CAN>\"", "ACK", "EOT"}));
    }

    void decodesThePrinterAndErrors() {
        QCOMPARE(
            decoded({"01 20 20 40", "15", "04 04 20 20 20", "04", "04 20 7F 20", "02 20 03 23",
                     "02 41 03 01", "04", "04 20 30 77", "41 42"}),
            (QStringList{"write, control 1, printer", "! NAK, printer not ready", "EOT",
                         "- specific poll, control 1, printer", "EOT, printer busy",
                         "- general poll, control 1", "printer available",
                         "! text \"A\", LRC error: 01 for 42", "! EOT, printer buffer overrun",
                         "! invalid command 77, control 1, display", "! out of sequence: AB"}));
        QCOMPARE(decoded({"84 A0 30 A0", "04"}, {{"parity-bit", "check"}}),
                 (QStringList{"- specific poll, control 1, display",
                              "! EOT, no message, parity error"}));
    }
};

QTEST_APPLESS_MAIN(LineTest)
#include "line_test.moc"
