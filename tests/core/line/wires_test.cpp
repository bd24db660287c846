// The bytes are those of RFC 854, RFC 1143, RFC 2217 and termios(3).
#include <QTest>

#include "core/device/error.h"
#include "core/line/line_settings.h"
#include "core/line/replay_wire.h"
#include "core/line/rfc2217_wire.h"
#include "core/line/serial_codec.h"
#include "tests/core/line/wire_rig.h"

using namespace multidrop;

namespace {

struct Telnet {
    explicit Telnet(bool comPort = false) {
        auto made = std::make_unique<FakeWire>();
        far = made.get();
        wire = comPort ? std::make_unique<Rfc2217Wire>(std::move(made), settings, clock)
                       : std::make_unique<TelnetWire>(std::move(made), settings, clock);
        wire->setUser(heard);
        wire->setFormat({.baud = 134.5, .dataBits = 7, .parity = LineFormat::Parity::Even});
        wire->open();
    }

    ManualClock clock;
    Settings settings{lineSettings(), {{"modem-signals", "use"}}};
    Transcript heard;
    FakeWire* far = nullptr;
    std::unique_ptr<Wire> wire;
};

// One whose server has agreed to everything, and has been sent the port's settings.
struct ComPort : Telnet {
    ComPort() : Telnet(true) {
        far->feed("FF FD 00 FF FB 00 FF FD 03 FF FB 03 FF FD 2C");
        far->take();
        heard.take();
    }
    std::string answer(const std::string& body) {
        far->feed("FF FA 2C " + body + " FF F0");
        return heard.take();
    }
};

struct Replay {
    explicit Replay(const std::string& entries)
        : wire(Recording::parse("r", "multidrop-recording 1\n" + entries), clock) {
        wire.setUser(heard);
        wire.open();
    }
    std::string send(std::string_view bytes) {
        heard.take();
        wire.write(hex(bytes));
        return heard.take();
    }

    ManualClock clock;
    Transcript heard;
    ReplayWire wire;
};

std::string refusal(const std::string& text) {
    try {
        Recording::parse("r", text);
    } catch (const Error& error) {
        return error.what();
    }
    return {};
}

const char* const polls =
    "0 host idle 01\n0 terminal idle 04\n0 host idle 01\n0 terminal idle 04\n"
    "0 host idle 01\n0 terminal 02 41 03\n0 host 06\n";

}  // namespace

class WiresTest : public QObject {
    Q_OBJECT

private slots:
    // What SIMH sends, a byte at a time.
    void telnetAnswersEachOptionOnce() {
        Telnet rig;
        QCOMPARE(rig.far->take(), "");
        for (const Byte byte : hex("FF FB 22 FF FB 03 FF FB 01 FF FB 00 FF FD 00 41"))
            rig.far->feed(toHex(byte));
        QCOMPARE(rig.far->take(), "FF FE 22 FF FD 03 FF FD 01 FF FD 00 FF FB 00");
        QCOMPARE(rig.heard.take(), "<up> 41");
        rig.far->feed("FF FB 01 FF FC 22 FF FE 18");
        QCOMPARE(rig.far->take(), "");
        rig.far->feed("FF FC 01 FF FD 01");
        QCOMPARE(rig.far->take(), "FF FE 01 FF FC 01");
    }

    void telnetEscapesAndBreaks() {
        Telnet rig;
        rig.far->feed("41 FF FF 0D 00 FF F1 FF FA 18 01 FF FF FF F0 42 FF F3 43");
        QCOMPARE(rig.heard.take(), "<up> 41 FF 0D 42 <break> 43");
        rig.wire->write(hex("FF 0D 0A 0D 41"));
        rig.wire->sendBreak(200ms);
        QCOMPARE(rig.far->take(), "FF FF 0D 0A 0D 00 41 FF F3");
    }

    void telnetFollowsALoneCrWithNulUnlessBinary() {
        Telnet rig;
        rig.wire->write(hex("0D"));
        rig.clock.advance(100ms);
        rig.wire->write(hex("0A 0D"));
        rig.clock.advance(1s);
        QCOMPARE(rig.far->take(), "0D 0A 0D 00");
        rig.far->feed("FF FD 00");
        rig.wire->write(hex("0D"));
        rig.clock.advance(1s);
        QCOMPARE(rig.far->take(), "FF FB 00 0D");
    }

    void aLoneCrIsFinishedBeforeACommandOrTheEnd() {
        Telnet rig;
        rig.wire->write(hex("0D"));
        rig.wire->sendBreak(200ms);
        rig.wire->write(hex("0D"));
        rig.wire->close();
        QCOMPARE(rig.far->take(), "0D 00 FF F3 0D 00");
        rig.wire->open();
        rig.wire->write(hex("0D"));
        rig.far->feed("FF FD 00");
        rig.clock.advance(1s);
        QCOMPARE(rig.far->take(), "0D 00 FF FB 00");
    }

    void aCommandMayComeBetweenCrAndItsNul() {
        Telnet rig;
        rig.far->feed("0D FF F1 00 00 0D FF FF 00 0D FF FB 00 00 0D 00");
        QCOMPARE(rig.heard.take(), "<up> 0D 00 0D FF 00 0D 00 0D 00");
    }

    void aLongSubnegotiationIsNotDataButOneWithNoEndIsGivenUp() {
        Telnet rig;
        rig.far->feed("FF FA 46");
        rig.far->user().wireData(Bytes(16'000, 0x41));
        rig.far->feed("FF F0 42 FF FA");
        QCOMPARE(rig.heard.take(), "<up> 42");
        rig.far->user().wireData(Bytes(16'385, 0x41));
        rig.far->feed("43");
        QCOMPARE(rig.heard.take(),
                 "<a telnet subnegotiation has no end, so what follows is taken as data> 43");
    }

    void aComPortIsSetOnceTheServerAgrees() {
        Telnet rig(true);
        QCOMPARE(rig.far->take(), "FF FB 00 FF FD 00 FF FB 03 FF FD 03 FF FB 2C");
        QCOMPARE(rig.heard.take(), "");
        rig.far->feed("FF FD 2C");
        QCOMPARE(rig.heard.take(), "<up>");
        QVERIFY(rig.far->take().starts_with(
            "FF FA 2C 01 00 00 00 86 FF F0 FF FA 2C 02 07 FF F0 FF FA 2C 03 03 FF F0 "
            "FF FA 2C 04 01 FF F0 FF FA 2C 05 01 FF F0 FF FA 2C 05 08 FF F0 FF FA 2C 05 0B FF F0"));
        rig.wire->sendBreak(200ms);
        QCOMPARE(rig.far->take(), "FF FA 2C 05 05 FF F0");
        rig.clock.advance(200ms);
        QCOMPARE(rig.far->take(), "FF FA 2C 05 06 FF F0");

        rig.far->feed(
            "FF FA 2C 66 07 FF F0  FF FA 2C 65 00 00 25 80 FF F0  FF FA 2C 6A 10 FF F0  FF FA 2C "
            "6B A0 FF F0");
        QCOMPARE(rig.heard.take(), "<the server's port refused the speed> <break> <signals>");
        QCOMPARE(rig.wire->signal(ModemSignal::Carrier), true);
        QCOMPARE(rig.wire->signal(ModemSignal::Cts), false);
    }

    void onlyTheLastSpeedAskedForCanBeRefused() {
        ComPort rig;
        rig.wire->setFormat({.baud = 300});
        QCOMPARE(rig.answer("65 00 00 00 86"), "");
        QCOMPARE(rig.answer("65 00 00 01 2C"), "");
        QCOMPARE(rig.answer("66 07"), "");
        QCOMPARE(rig.answer("66 07"), "<the server's port refused the number of data bits>");
        rig.clock.advance(3s);
        QCOMPARE(rig.heard.take(),
                 "<the server has not confirmed its port's parity, number of stop bits>");
    }

    void aSuspendedClientSendsNeitherDataNorCommands() {
        ComPort rig;
        rig.wire->sendBreak(200ms);
        rig.far->take();
        rig.answer("6C");
        QVERIFY(rig.wire->backlog() > 1U << 20U);
        rig.wire->setSignal(ModemSignal::Dtr, false);
        rig.clock.advance(1s);
        QCOMPARE(rig.far->take(), "");
        rig.answer("6D");
        QCOMPARE(rig.wire->backlog(), 0U);
        const QString sent = QString::fromStdString(rig.far->take());
        QVERIFY(sent.contains("FF FA 2C 05 09 FF F0") && sent.contains("FF FA 2C 05 06 FF F0"));
    }

    void aSignatureIsGivenOnceWhenAskedFor() {
        ComPort rig;
        for (const char* body : {"64 73 32 6E", "64", "64"}) rig.answer(body);
        QCOMPARE(rig.far->take(), "FF FA 2C 00 " + toHex(asBytes("Multidrop")) + " FF F0");
    }

    void aServerThatTurnsTheOptionOffIsSentNoMoreOfIt() {
        ComPort rig;
        rig.far->feed("FF FE 2C");
        rig.wire->setFormat({.baud = 300});
        rig.wire->sendBreak(200ms);
        QCOMPARE(rig.far->take(), "FF FC 2C FF F3");
    }

    void aServerWithoutComPortControlIsUsedAndReported() {
        Telnet rig(true);
        rig.clock.advance(3s);
        QVERIFY(rig.heard.take().starts_with("<up> <the server does not speak RFC 2217"));
    }

    void aSerialPortMarksErrorsAndBreaks() {
        SerialCodec codec;
        Transcript heard;
        codec.setMarked(true);
        for (const Byte byte : hex("41 FF FF FF 00 42 FF 00 00 00"))
            codec.decode(Bytes{byte}, heard);
        QCOMPARE(heard.take(), "41 FF <damaged> 42 <break> 00");
    }

    void sevenBitsWithParityGoAsEight() {
        SerialCodec codec;
        Transcript heard;
        QCOMPARE(frameText(codec.setFormat({.dataBits = 7, .parity = LineFormat::Parity::Even})),
                 "8N1");
        QCOMPARE(toHex(codec.encode(hex("41 43"))), "41 C3");
        codec.decode(hex("C3 43"), heard);
        QCOMPARE(heard.take(), "43 <damaged> 43");
    }

    void aReplayWaitsForTheTerminal() {
        Replay rig(
            "0 connect\n0 host 01\n1 terminal 02 ?? 03\n2 host 04\n2 host break\n3 host "
            "disconnect\n");
        QCOMPARE(rig.heard.take(), "<up> 01");
        QCOMPARE(rig.send("02 77"), "");
        QCOMPARE(rig.send("03"), "04 <break> <down the recorded host hung up>");
        QCOMPARE(rig.wire.failure(), "");
    }

    void aReplaySaysWhereItDiffers() {
        Replay rig("\n0 terminal 02 41 03\n");
        QCOMPARE(rig.send("02 42"),
                 "<down r:3: the terminal sent 42 where the recording has 41 (byte 2)>");
    }

    void anEarlyMessageSkipsTheIdlePolls() {
        Replay rig(polls);
        QCOMPARE(rig.send("02 41 03"), "06");
    }

    void aLateMessageIsPolledFor() {
        Replay rig(polls);
        for (int i = 0; i < 10; ++i) {
            const std::string atOnce = rig.send("04");
            rig.clock.advance(50ms);
            QCOMPARE(atOnce + rig.heard.take(), "01");
        }
        QCOMPARE(rig.send("02 41 03"), "06");
    }

    void aBadRecordingIsRefusedByLine() {
        QCOMPARE(refusal("multidrop-recording 2\n"),
                 "r:1: its format is version 2, and this program reads version 1");
        QCOMPARE(refusal("multidrop-recording 1\r\n\r\n0 host 4G\r\n"),
                 "r:3: expected bytes in hex, not '4G'");
        QVERIFY(refusal("HELLO").starts_with("r:1: it is not a recording"));
        QVERIFY(refusal("").starts_with("r: it is empty"));
    }
};

QTEST_APPLESS_MAIN(WiresTest)
#include "wires_test.moc"
