// The inquiry host against literal bytes: Table 7 and Error Recovery Procedures of the 2265 manual.
#include <QTest>

#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/device/host.h"
#include "core/device/store.h"
#include "core/hosts/kinds.h"
#include "tests/support/test_line.h"

using namespace multidrop;

namespace {

struct Rig {
    explicit Rig(const Assignments& assignments) : settings(inquiry::kind().settings, assignments) {
        const auto note = [this](const std::string& event) {
            log << QString::fromStdString(event);
        };
        host = inquiry::kind().create({settings, clock, line, store, note});
        line.connect(*host);
    }
    explicit Rig(const std::string& drop) : Rig({{"drops", drop}, {"roll-call", "off"}}) {}

    // What the host sends after these characters, or after so long.
    QString answer(std::string_view hex) {
        host->receive(*fromHex(hex));
        return after(0us);
    }
    QString after(Duration time) {
        clock.advance(time);
        return QString::fromStdString(toHex(line.takeSent()));
    }
    // ACK to the addressing sequence. Returns the text that follows, if it is framed well.
    std::string takeText() {
        const Bytes block = *fromHex(answer("06").toStdString());
        if (block.size() < 3 || block.front() != 2 || block[block.size() - 2] != 3) return {};
        unsigned lrc = 0;
        for (const Byte byte : ByteSpan(block).subspan(1)) lrc ^= byte;
        return lrc == 0 ? std::string(asText(block).substr(1, block.size() - 3)) : "";
    }
    // Runs as far as the first poll after the greeting.
    void greet() {
        answer("04");
        takeText();
        answer("06");
    }

    ManualClock clock;
    Settings settings;
    TestLine line{clock};
    MemoryStore store;
    QStringList log;
    std::unique_ptr<Endpoint> host;
};

bool has(const std::string& text, std::string_view part) {
    return text.find(part) != std::string::npos;
}

}  // namespace

class ChannelTest : public QObject {
    Q_OBJECT

private slots:
    void greetsPollsAndReplies() {
        Rig rig("IBM1");
        QCOMPARE(rig.after(0us), "04 20 30 20");
        QCOMPARE(rig.answer("04"), "01 20 30 60");
        const std::string greeting = rig.takeText();
        QVERIFY(has(greeting, "HELP") && greeting.ends_with('\x5D'));
        QCOMPARE(rig.answer("06"), "02 04 04 20 30 20");
        // An empty round, and the pause after it.
        QCOMPARE(rig.answer("04"), "");
        QCOMPARE(rig.after(49ms), "");
        QCOMPARE(rig.after(1ms), "04 20 30 20");
        QCOMPARE(rig.answer("02 30 31 30 35"), "");
        QCOMPARE(rig.answer("32 03 35"), "02 04 01 20 30 60");
        QVERIFY(has(rig.takeText(), "BALL BEARING"));
        QCOMPARE(rig.log, (QStringList{"IBM1 on line", "IBM1 message: 1052"}));
    }

    void makesAndChecksParity() {
        Rig rig({{"drops", "IBM1"}, {"parity-bit", "check"}});
        QCOMPARE(rig.after(0us), "84 A0 30 A0");
        QCOMPARE(rig.answer("82 30 C8 C9 03 B2"), "");
        QCOMPARE(rig.after(250ms), "95");
        QCOMPARE(rig.answer("82 30 48 C9 03 B2"), "82 84 81 A0 30 60");
    }

    void asksThreeTimesForASpoiltMessage() {
        Rig rig("IBM1");
        rig.greet();
        for (int retry = 0; retry < 3; ++retry) {
            rig.answer("02 30 48 49 03 00");
            QCOMPARE(rig.after(250ms), "15");
        }
        rig.answer("02 30 48 49 03 00");
        QCOMPARE(rig.after(550ms), "04 20 30 20");
        QVERIFY(rig.log.filter("message").empty());
    }

    void retriesThreeTimesAfterTwoSecondsOfSilence() {
        Rig rig("IBM1");
        rig.greet();
        QCOMPARE(rig.after(2s), "");
        QCOMPARE(rig.after(6s), "04 20 30 20 04 20 30 20 04 20 30 20");
        rig.after(3s);
        QCOMPARE(rig.log.filter("IBM1 poll: no response").size(), 4);
        QCOMPARE(rig.log.back(), "IBM1 off line after three retries");
    }

    void writesTheScreenAgainAfterAnError_data() {
        QTest::addColumn<QString>("response");
        QTest::addColumn<QString>("logged");
        QTest::newRow("NAK") << "15"
                             << "IBM1 write: NAK to the text";
        QTest::newRow("EOT") << "04"
                             << "IBM1 write: EOT to the text";
    }
    void writesTheScreenAgainAfterAnError() {
        QFETCH(QString, response);
        QFETCH(QString, logged);
        Rig rig("IBM1");
        rig.answer("04");
        const std::string text = rig.takeText();
        QCOMPARE(rig.answer(response.toStdString()), "04");
        QCOMPARE(rig.log.back(), logged);
        QCOMPARE(rig.after(300ms), "01 20 30 60");
        // An invalid NAK to the addressing sequence draws EOT and another try.
        QCOMPARE(rig.answer("15"), "04");
        QCOMPARE(rig.after(300ms), "01 20 30 60");
        QCOMPARE(rig.takeText(), text);
    }

    // NAK is no valid response to a poll.
    void endsAPollThatDrawsNakAndTriesAgain() {
        Rig rig("IBM1");
        rig.greet();
        for (int attempt = 0; attempt < 4; ++attempt) {
            QCOMPARE(rig.answer("15"), "04");
            QCOMPARE(rig.after(300ms), "04 20 30 20");
        }
        QCOMPARE(rig.log.filter("IBM1 poll: NAK to the addressing sequence").size(), 4);
        QCOMPARE(rig.log.back(), "IBM1 three retries have failed; still trying");
    }

    void sendsTextWithALineAddressAgainFromStx() {
        Rig rig("IBM1");
        rig.greet();
        rig.answer("02 30 41 44 44 03 72");
        rig.takeText();
        QCOMPARE(rig.answer("06"), "02 04 01 20 30 50");
        const QString block = rig.answer("06");
        QVERIFY(block.startsWith("02 33 5D"));
        for (int retry = 0; retry < 3; ++retry) QCOMPARE(rig.answer("15"), block);
        QCOMPARE(rig.answer("15"), "04");
        QCOMPARE(rig.log.filter("IBM1 write line address: NAK to the text").size(), 4);
        QCOMPARE(rig.after(300ms), "01 20 30 60");
    }

    // The SD 1110's Figure 5-1, notes 8 and 11: it stays locked, and will not send it again.
    void answersAnSd1110WhoseMessageStayedSpoilt() {
        Rig rig("SD1");
        rig.greet();
        for (int copy = 0; copy < 4; ++copy) {
            rig.answer("02 21 48 49 03 00");
            QCOMPARE(rig.after(250ms), copy < 3 ? "15" : "");
        }
        QCOMPARE(rig.after(300ms), "04 41 21 20");
        QCOMPARE(rig.answer("04"), "01 41 21 60");
        QVERIFY(has(rig.takeText(), "KEY THE MESSAGE AGAIN"));
    }

    void leavesAnSd1110sScreenAloneAfterMereNoise() {
        Rig rig("SD1");
        rig.greet();
        rig.answer("7F 7F");
        QCOMPARE(rig.after(7s), "15 15 15 04 41 21 20");
        QCOMPARE(rig.answer("04"), "");
    }

    void doesNotActOnAMessageThatEndsInCan() {
        Rig rig("IBM1");
        rig.greet();
        rig.answer("02 30 31 30 35 32 18 03 2D");
        const std::string text = rig.takeText();
        QVERIFY(has(text, "KEY THE MESSAGE AGAIN") && !has(text, "BALL BEARING"));
    }

    void waitsForThePrinterRequest() {
        Rig rig("IBM1");
        rig.greet();
        rig.answer("02 30 50 52 49 4E 54 03 62");
        QVERIFY(has(rig.takeText(), "PRINTING"));
        QCOMPARE(rig.answer("06"), "02 04 04 20 7F 20");
        QCOMPARE(rig.answer("04"), "01 20 20 40");
        QCOMPARE(rig.takeText().size(), 240U);
        QCOMPARE(rig.answer("06"), "04 04 20 7F 20");
        QCOMPARE(rig.answer("04"), "01 20 20 40");
        // Busy: general polls alone, until the printer-available sequence.
        QCOMPARE(rig.answer("04"), "04 04 20 7F 20");
        QCOMPARE(rig.answer("04"), "");
        QCOMPARE(rig.after(50ms), "04 20 7F 20");
        QCOMPARE(rig.answer("02 20 03 23"), "01 20 20 40");
    }

    void givesAnSd1110AClosedFormat() {
        Rig rig("SD1");
        QCOMPARE(rig.after(0us), "04 41 21 20");
        rig.greet();
        QCOMPARE(rig.answer("02 21 41 44 44 03 63"), "02 04 01 41 21 60");
        const std::string form = rig.takeText();
        QVERIFY(form.starts_with('\x11') && form.ends_with("\x1B\f05"));
        QCOMPARE(rig.answer("06"), "04 01 41 21 30");
    }

    // An SD 1110 would not send it again.
    void keepsAMessageThatComesLate() {
        Rig rig("SD1");
        rig.greet();
        QCOMPARE(rig.answer("04"), "");
        rig.answer("02 21 48 49 03 23");
        QCOMPARE(rig.after(250ms), "04 41 21 20");
        QCOMPARE(rig.answer("04"), "01 41 21 60");
        QCOMPARE(rig.log.back(), "SD1 message: HI");
    }

    void doesNotTakeOneStrayEotForADrop() {
        Rig rig(Assignments{});
        QCOMPARE(rig.after(0us), "04 20 30 20");
        QCOMPARE(rig.answer("04"), "04 20 30 20");
        rig.after(10s);
        QVERIFY(rig.log.empty());
    }

    void outlastsBabble() {
        Rig rig("IBM1");
        rig.greet();
        for (int burst = 0; burst < 100; ++burst) rig.host->receive(Bytes(1000, 0x02));
        QCOMPARE(rig.after(2s), "15");
    }

    void refusesBadLists() {
        for (const char* list : {"IBM17", "SD41/7F", "IBM1,,SD1", "IBM2,SD21/31"}) {
            QVERIFY_THROWS_EXCEPTION(Error, Rig{std::string(list)});
        }
        QVERIFY_THROWS_EXCEPTION(Error, Rig{std::string()});
    }
};

QTEST_APPLESS_MAIN(ChannelTest)
#include "channel_test.moc"
