#include "core/line/line.h"

#include <QTest>
#include <bit>

#include "core/device/error.h"
#include "core/line/line_settings.h"
#include "core/line/port.h"
#include "core/line/trace.h"
#include "tests/core/line/wire_rig.h"

using namespace multidrop;

namespace {

struct Rig {
    explicit Rig(const Assignments& given = {}, bool answers = true)
        : settings(lineSettings(), given) {
        auto made = std::make_unique<FakeWire>();
        wire = made.get();
        wire->answers = answers;
        line.setWire(std::move(made),
                     {{.external = true}, "tcp://127.0.0.1:1", "connected to 127.0.0.1:1"});
        told = line.message.connect([this](const std::string& text) { messages.push_back(text); });
        line.faults(Faults::Way::Received).configure(settings);
        port.attach(heard);
        line.open();
        clock.advance(0us);
        heard.take();
    }
    std::string after(Duration time) {
        clock.advance(time);
        return heard.take();
    }

    ManualClock clock;
    Settings settings;
    Line line{clock, settings, Direction::FromTerminal};
    Port port{line, clock};
    FakeWire* wire = nullptr;
    Transcript heard;
    std::vector<std::string> messages;
    Subscription told;
};

// A frame ends with 0D. One that starts with 05 is idle, and all after 2A is secret.
class ToyDecoder final : public Decoder {
public:
    bool take(Direction /*direction*/, Byte character) override { return character == 0x0D; }
    Description describe(Direction /*direction*/, ByteSpan characters) override {
        if (characters[0] == 0x05) return {"poll", Description::Kind::Idle};
        if (characters[0] == 0x2A) return {"password", Description::Kind::Normal, {{1, 99}}};
        return {"text"};
    }
};

}  // namespace

class LineTest : public QObject {
    Q_OBJECT

private slots:
    // Ten bits at 100 a second are a tenth of a second.
    void realPaceTakesACharacterTimeEachWay() {
        Rig rig(Assignments{{"pace", "real"}});
        rig.port.setFormat({.baud = 100});
        rig.wire->feed("01 02");
        rig.port.send(hex("0A 0B"));
        QCOMPARE(rig.after(99ms), "");
        QCOMPARE(rig.wire->take(), "");
        QCOMPARE(rig.after(1ms), "01");
        QCOMPARE(rig.wire->take(), "0A");
        QCOMPARE(rig.after(100ms), "02 <drained>");
        QVERIFY(rig.line.idle());
    }

    void aQuietLineSavesUpNoTime() {
        Rig rig({{"pace", "real"}, {"baud", "100"}});
        rig.clock.advance(10s);
        rig.wire->feed("01 02");
        QCOMPARE(rig.after(100ms), "01");
    }

    void characterTimes() {
        QCOMPARE(characterTime({.baud = 110, .stopBits = 2}), 100ms);
        QCOMPARE(characterTime({.baud = 4000, .synchronous = true}), 2ms);
        const Settings given(lineSettings(), {{"baud", "900"}, {"frame", "6o1"}});
        QCOMPARE(characterTime(overridden({.baud = 1}, given)), 10ms);
    }

    void whatCameBeforeALossIsStillDelivered() {
        Rig rig({{"pace", "real"}, {"baud", "100"}});
        rig.wire->feed("01 02");
        rig.wire->user().wireDown("gone");
        QCOMPARE(rig.after(1s), "01 02 <disconnected>");
        QCOMPARE(rig.messages, std::vector<std::string>{"gone"});
        QVERIFY(rig.line.lost());
    }

    void hangingUpWaitsForTheQueue() {
        Rig rig({{"pace", "real"}, {"baud", "100"}});
        rig.port.send(hex("10 37"));
        rig.port.hangUp();
        QCOMPARE(rig.after(1s), "<drained> <disconnected>");
        QCOMPARE(rig.wire->take(), "10 37");
        QVERIFY(!rig.line.lost());
    }

    void everyDropHearsTheHostAndNoneHearsAnother() {
        Rig rig;
        Transcript other;
        Port second(rig.line, rig.clock);
        second.attach(other);
        rig.wire->feed("01");
        second.send(hex("04"));
        QCOMPARE(rig.after(0us), "01");
        QCOMPARE(other.take(), "<connected> 01 <drained>");
    }

    void heldInputStopsTheWireAndLosesNothing() {
        Rig rig;
        rig.port.holdInput(true);
        rig.wire->user().wireData(Bytes(100'000, 0x41));
        QCOMPARE(rig.after(1s), "");
        QVERIFY(!rig.wire->reading);
        rig.port.holdInput(false);
        rig.clock.advance(0us);
        QCOMPARE(rig.line.receivedCount(), 100'000U);
        QVERIFY(rig.wire->reading);
    }

    void aPeerThatNeverReadsCostsAMegabyteAndOneMessage() {
        Rig rig;
        rig.wire->stuck = true;
        for (int i = 0; i < 300; ++i) {
            rig.port.send(Bytes(10'000, 0x41));
            rig.clock.advance(0us);
        }
        QVERIFY(rig.port.queued() <= 1U << 20U);
        QVERIFY(rig.wire->written.size() < 100'000);
        QCOMPARE(rig.messages.size(), 1U);
    }

    void breaksAndHangUpsDoNotPileUpEither() {
        Rig rig;
        rig.wire->stuck = true;
        rig.wire->written.resize(100'000);
        for (int i = 0; i < 40'000; ++i) {
            rig.port.sendBreak(0us);
            rig.port.hangUp();
        }
        QVERIFY(rig.port.queued() <= (1U << 20U) + 64);
        rig.wire->stuck = false;
        rig.wire->user().wireWritable();
        QVERIFY(rig.after(0us).ends_with("<disconnected>"));
    }

    void aFloodLetsOtherWorkIn() {
        Rig rig;
        rig.wire->user().wireData(Bytes(60'000, 0x41));
        std::uint64_t before = 0;
        Timer other(rig.clock);
        other.start(0us, [&] { before = rig.line.receivedCount(); });
        rig.clock.advance(0us);
        QVERIFY(before > 0 && before <= 4096);
        QCOMPARE(rig.line.receivedCount(), 60'000U);
    }

    void aComplaintIsToldThreeTimesInTenSeconds() {
        Rig rig;
        for (int i = 0; i < 1000; ++i) {
            rig.port.report("one");
            rig.port.report("another");
        }
        QCOMPARE(rig.messages.size(), 6U);
        rig.clock.advance(10s);
        rig.port.report("one");
        QCOMPARE(rig.messages.size(), 7U);
    }

    void aFarEndsTextCannotSteerTheUsersTerminal() {
        QCOMPARE(withoutControls("a\n\x1B[2J\x7F\u009B¬€"), "a  [2J  ¬€");
    }

    void reconnectionBacksOffAndIsToldOnce() {
        Rig rig({{"reconnect", "on"}}, false);
        for (const Duration wait : {1s, 2s, 4s, 8s, 16s, 30s, 30s}) {
            const int calls = rig.wire->calls;
            rig.clock.advance(wait - 1ms);
            QCOMPARE(rig.wire->calls, calls);
            rig.clock.advance(1ms);
            QCOMPARE(rig.wire->calls, calls + 1);
        }
        QCOMPARE(rig.messages.size(), 1U);
        rig.wire->answers = true;
        QCOMPARE(rig.after(30s), "<connected>");
        rig.line.close();
        QCOMPARE(rig.after(1h), "<disconnected>");
    }

    void faultsFollowTheirSeedAndRate() {
        const auto run = [](const char* seed) {
            Rig rig({{"fault-drop", "100"}, {"fault-corrupt", "100"}, {"fault-seed", seed}});
            rig.wire->user().wireData(Bytes(10'000, 0));
            return hex(rig.after(0us));
        };
        const Bytes got = run("7");
        QCOMPARE(run("7"), got);
        QVERIFY(run("8") != got);
        QVERIFY(got.size() > 8850 && got.size() < 9150);
        const auto corrupted = std::ssize(got) - std::ranges::count(got, 0);
        QVERIFY(corrupted > 750 && corrupted < 1050);
        QVERIFY(std::ranges::all_of(got, [](Byte b) { return b < 0x80 && std::popcount(b) <= 1; }));
    }

    void oneFaultStrikesOneCharacter() {
        Rig rig;
        rig.line.faults(Faults::Way::Sent).strikeNext(Fault::Drop);
        rig.line.faults(Faults::Way::Received).strikeNext(Fault::Delay);
        rig.port.send(hex("01 02"));
        rig.wire->feed("03 04");
        QCOMPARE(rig.after(499ms), "<drained>");
        QCOMPARE(rig.wire->take(), "02");
        QCOMPARE(rig.after(1ms), "03 04");
    }

    void theTraceMasksSecretsAndFoldsIdlePolls() {
        Rig rig;
        std::string trace;
        TraceFolder folder([&](const Traffic& traffic) { trace += traceLine(traffic) + "\n"; });
        rig.line.tap().setDecoder([] { return std::make_unique<ToyDecoder>(); });
        const Subscription tapped =
            rig.line.tap().traffic.connect([&](const Traffic& one) { folder.take(one); });
        for (int i = 0; i < 6; ++i) rig.wire->feed("05 0D");
        rig.clock.advance(1500ms);
        rig.port.send(hex("2A 50 57"));
        rig.clock.advance(2s);
        QCOMPARE(trace.c_str(),
                 "    0.000  host       poll  |  05 0D\n"
                 "    0.000  host       poll  |  05 0D\n"
                 "    0.000  host       poll  |  05 0D\n"
                 "    0.000  host       poll  |  05 0D\n"
                 "    0.000  line       2 idle or repeated frames folded\n"
                 "    1.500  terminal   password  |  2A ?? ??\n");
    }
};

QTEST_APPLESS_MAIN(LineTest)
#include "line_test.moc"
