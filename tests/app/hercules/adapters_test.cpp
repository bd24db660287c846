#include <QTest>

#include "app/hercules/adapters/device_options.h"
#include "app/hercules/adapters/display_adapter.h"
#include "app/hercules/adapters/type3_adapter.h"
#include "core/device/error.h"
#include "core/device/keyboard.h"
#include "tests/support/channel_rig.h"

using namespace multidrop;
using namespace multidrop::hercules;

namespace {

enum Chain { Last, Data, Command };

// An adapter whose channel and line are the test.
template <typename Kind>
struct Rig : Link {
    void send(ByteSpan bytes) override { sent.insert(sent.end(), bytes.begin(), bytes.end()); }
    void hangUp(const std::string& why) override { fault = QString::fromStdString(why); }
    void attentionWaiting() override {}
    virtual void exchange() {}

    QString takeSent() { return QString::fromStdString(toHex(std::exchange(sent, {}))); }
    void hear(std::string_view digits) { adapter.receive(*fromHex(digits)); }

    void start(Byte command, Bytes data, Chain chain, Byte unit = 0) {
        storage = std::move(data);
        ending.reset();
        reads = command % 2 == 0;
        adapter.execute(unit,
                        {command, storage, chain == Data, chain == Command,
                         std::exchange(chained, chain == Data)},
                        [this](const Ending& result) { ending = result; });
        exchange();
    }
    // The status, the residual count, and what was read.
    QString result() {
        if (!ending) return "running";
        if (ending->status != status::done || ending->residual > 0) chained = false;
        const Bytes stored(storage.begin(),
                           storage.end() - static_cast<std::ptrdiff_t>(ending->residual));
        return QString::fromStdString(
            toHex(ending->status) + " left " + std::to_string(ending->residual) +
            (ending->more ? " more" : "") + (reads && !stored.empty() ? ": " + toHex(stored) : ""));
    }
    QString write(Byte command, std::string_view digits, Chain chain = Last, Byte unit = 0) {
        start(command, *fromHex(digits), chain, unit);
        return result();
    }
    QString read(Byte command, std::size_t count, Chain chain = Last, Byte unit = 0) {
        start(command, Bytes(count), chain, unit);
        return result();
    }
    int attention(Byte unit = 0) {
        exchange();
        const std::optional<Byte> next = adapter.nextAttention(unit);
        if (next) adapter.attentionTaken(unit);
        return next.value_or(0);
    }

    ManualClock clock;
    Kind adapter{*this, clock, Kind::defaultTimeout};
    Bytes sent;
    QString fault;
    Bytes storage;
    bool reads = false;
    bool chained = false;
    std::optional<Ending> ending;
};

// The same, with a real 2840 on the line.
struct DisplayRig final : Rig<DisplayAdapter> {
    explicit DisplayRig(const Assignments& settings = {}) : control(settings) {
        adapter.connected();
        exchange();
    }

    void exchange() override {
        while (!sent.empty() || !control.line.sent.empty()) {
            control.terminal->receive(std::exchange(sent, {}));
            adapter.receive(control.line.takeSent());
        }
    }
    // GEOS at this address interrupts as soon as it is started.
    void interruptAt(const std::string& address, Chain last = Last) {
        write(0x07, address, Command);
        write(0x01, "2A81", Command);
        write(0x27, address, last);
    }

    ChannelRig control;
};

struct LineRig final : Rig<Type3Adapter> {
    // The result of a read that hears these characters, and then the sense.
    QString answer(std::string_view digits, std::size_t count = 8) {
        hear(digits);
        const QString first = read(0x02, count);
        return first + " / " + read(0x04, 1).section(' ', -1);
    }
};

QString refusal(DeviceType type, const std::vector<std::string_view>& words) {
    try {
        parseDeviceOptions(type, words);
        return {};
    } catch (const Error& error) {
        return error.what();
    }
}

}  // namespace

class AdaptersTest : public QObject {
    Q_OBJECT

private slots:
    void theDisplayAdapterSpeaksTheDocumentedFrames() {
        Rig<DisplayAdapter> rig;
        QCOMPARE(rig.write(0x03, "00"), "0E left 1");
        QCOMPARE(rig.read(0x04, 4), "0C left 0: 40 00 00 00");
        rig.adapter.connected();
        QCOMPARE(rig.takeSent(), "04 00 01 00 00 00");
        rig.hear("03 00 82 00 00 00  02 00 0C 00 00 01 02");
        QCOMPARE(rig.attention(0), 0x04);
        QCOMPARE(rig.attention(0), 0);
        QCOMPARE(rig.attention(1), 0x04);
        QCOMPARE(rig.attention(2), 0);
        QCOMPARE(rig.write(0x07, "0100", Command, 2), "0E left 2");
        QCOMPARE(rig.write(0x07, "0100", Command, 1), "running");
        QCOMPARE(rig.takeSent(), "01 01 07 40 00 02 01 00");
        rig.hear("02 01 0C 00 00 00");
        QCOMPARE(rig.result(), "0C left 0");
        rig.adapter.endProgram(1);
        rig.adapter.reset(0);
        QCOMPARE(rig.takeSent(), "04 01 02 00 00 00 04 00 03 00 00 00");
        rig.hear("03 00 80 00 00 00  02 01 0C 00 00 00  02 00 0C 00 00 00");
        QCOMPARE(rig.attention(0), 0);
    }

    void countsGiveResidualsAndIncorrectLength() {
        DisplayRig rig;
        QCOMPARE(rig.write(0x07, "0010 FFFF"), "0C left 2");
        QCOMPARE(rig.write(0x01, "C1 1A C3 C4"), "0C left 0");
        QCOMPARE(rig.write(0x1B, "8000 0000 00"), "0C left 1");
        QCOMPARE(rig.write(0x0B, "0000"), "0C left 2");
        rig.write(0x07, "0013");
        QCOMPARE(rig.write(0x0F, "0000"), "0C left 2");
        rig.write(0x07, "0010");
        QCOMPARE(rig.read(0x02, 2), "0C left 0 more: C1 1A");
        rig.write(0x07, "0010");
        QCOMPARE(rig.read(0x06, 2), "0C left 0 more: C1 1A");
        QCOMPARE(rig.read(0x06, 5), "0C left 3: C3 1A");
        QCOMPARE(rig.read(0x0E, 2), "0C left 0 more: 00 00");
        QCOMPARE(rig.read(0x12, 6), "0C left 2: 00 00 00 00");
        QCOMPARE(rig.read(0xE4, 7), "0E left 7");
        QCOMPARE(rig.read(0x04, 1), "0C left 0 more: 80");
    }

    void dataChainsAreJoinedAndSplit() {
        DisplayRig rig;
        QCOMPARE(rig.write(0x07, "12", Data), "0C left 0");
        QCOMPARE(rig.write(0x07, "34", Command), "0C left 0");
        rig.write(0x01, "C1", Data);
        rig.write(0x01, "C2 C3");
        QCOMPARE(rig.read(0x04, 3, Data), "0C left 0 more: 00 00 12");
        QCOMPARE(rig.read(0x04, 3), "0C left 2: 37");
        QCOMPARE(rig.write(0x07, "1234", Data), "0C left 0");
        QCOMPARE(rig.write(0x07, "5678"), "0C left 2");
        QCOMPARE(rig.read(0x02, 1, Data), "0C left 0 more: C1");
        QCOMPARE(rig.read(0x02, 2), "0C left 0 more: C2 C3");
        // Hyperion joins a write's CCWs itself, into more than one frame can hold.
        rig.write(0x07, "0000");
        rig.start(0x01, Bytes(0x10002), Last);
        QCOMPARE(rig.result(), "0C left 0");
        QCOMPARE(rig.read(0x04, 4), "0C left 0: 00 00 00 02");
    }

    void eachAttentionKeepsItsOwnSense() {
        DisplayRig rig;
        QCOMPARE(rig.attention(), 0x04);
        rig.interruptAt("0100");
        QCOMPARE(rig.read(0x04, 2), "0C left 0 more: 00 00");
        rig.interruptAt("0200");
        QCOMPARE(rig.attention(), 0x82);
        QCOMPARE(rig.attention(), 0);
        QCOMPARE(rig.write(0x55, "00"), "0E left 1");
        QCOMPARE(rig.read(0x04, 1), "0C left 0 more: 80");
        rig.write(0x07, "0000");
        QCOMPARE(rig.read(0x04, 4), "0C left 0: 00 40 01 02");
        QCOMPARE(rig.attention(), 0x82);
        // A program that never asks for the sense is not shut out.
        rig.interruptAt("0300");
        rig.clock.advance(1s);
        QCOMPARE(rig.attention(), 0x82);
        QCOMPARE(rig.read(0x04, 4), "0C left 0: 00 40 03 02");
        rig.write(0x07, "0000");
        QCOMPARE(rig.read(0x04, 4), "0C left 0: 00 00 00 00");
    }

    void anAttentionThatFindsNoGapComesWithAnEnding() {
        DisplayRig rig;
        rig.attention();
        rig.interruptAt("0100");
        for (int program = 0; program < 5; ++program) {
            QCOMPARE(rig.write(0x07, "0000"), "0C left 0");
            rig.adapter.endProgram(0);
            rig.clock.advance(100ms);
        }
        QCOMPARE(rig.write(0x07, "0000", Command), "0C left 0");
        QCOMPARE(rig.write(0x07, "0000"), "8E left 0");
        QCOMPARE(rig.read(0x04, 4), "0C left 0: 00 40 01 02");
        QCOMPARE(rig.attention(), 0);
    }

    void aChainThatIsCutShortHoldsNoAttention() {
        DisplayRig rig;
        rig.attention();
        rig.interruptAt("0100", Command);
        QCOMPARE(rig.attention(), 0);
        rig.adapter.endProgram(0);
        QCOMPARE(rig.attention(), 0x82);
    }

    void aDisplayThatMisbehavesIsHungUpOn() {
        const auto cases = std::to_array<std::pair<std::string_view, const char*>>({
            {"", "the 2840 does not answer"},
            {"03 00 80 00 00 00  02 00 0C 00 00 04 00", "the 2840 does not answer"},
            {"02 01 0C 00 00 00", "an ending came for no command"},
            {"02 00 0C 00 00 03 010203", "an ending has more data than was asked for"},
            {"47", "broken frame: type 47 is not an ending (02) or attention (03)"},
        });
        for (const auto& [heard, fault] : cases) {
            Rig<DisplayAdapter> rig;
            rig.adapter.connected();
            rig.hear("02 00 0C 00 00 01 04");
            rig.read(0x02, 2);
            rig.hear(heard);
            rig.clock.advance(5s);
            QCOMPARE(rig.fault, fault);
            QCOMPARE(rig.result(), "0E left 2");
            QCOMPARE(rig.read(0x04, 1), "0C left 0 more: 40");
        }
    }

    void aFloodOfAttentionsIsBounded() {
        Rig<DisplayAdapter> rig;
        rig.adapter.connected();
        rig.hear("02 00 0C 00 00 01 01");
        for (int i = 0; i < 5000; ++i) rig.hear("03 00 82 00 00 04 0080 0010");
        QCOMPARE(rig.adapter.state(0), "ready, 4096 attentions waiting, 905 dropped");
    }

    // The codes are those of the 2265's Table 11. The LRC of AB and ETX is 41 ^ 42 ^ 03.
    void aWriteGetsLineCodesParityAndAnLrc() {
        LineRig rig;
        rig.write(0x01, "02 04 04", Data);
        rig.write(0x01, "40 FF", Data);
        QCOMPARE(rig.write(0x01, "E0"), "0C left 0");
        QCOMPARE(rig.takeSent(), "82 84 84 A0 FF 60");
        rig.write(0x01, "02 A1", Data);
        rig.write(0x01, "A2 03");
        QCOMPARE(rig.takeSent(), "82 41 42 03 00");
        rig.write(0x01, "02 A3 03  03  02 01 03");
        QCOMPARE(rig.takeSent(), "82 C3 03 C0 03 82 81 03");
    }

    void readsEndAsTable8Says() {
        LineRig rig;
        QCOMPARE(rig.answer("02 30 41 03 72"), "0C left 4: 02 50 A1 03 / 00");
        QCOMPARE(rig.answer("82 30 41 03 72"), "0C left 4: 02 50 A1 03 / 00");
        QCOMPARE(rig.answer("02 30 41 03 73"), "0E left 4: 02 50 A1 03 / 08");
        QCOMPARE(rig.answer("82 30 C1 03 72"), "0E left 4: 02 50 A1 03 / 08");
        QCOMPARE(rig.answer("02 30 18 03 2B"), "0E left 4: 02 50 18 03 / 10");
        QCOMPARE(rig.answer("06"), "0C left 7: 06 / 00");
        QCOMPARE(rig.answer("84"), "0D left 7: 04 / 00");
        rig.write(0x01, "01 40 40 A0");
        QCOMPARE(rig.answer("15"), "0D left 7: 15 / 00");
        rig.write(0x01, "02 A1 03");
        QCOMPARE(rig.answer("15"), "0E left 7: 15 / 08");
        QCOMPARE(rig.write(0x27, "00"), "0E left 1");
        QCOMPARE(rig.read(0x04, 2), "0C left 1: 80");
    }

    void aReadKeepsItsPlaceAndAwaitsItsLrc() {
        LineRig rig;
        rig.hear("02 30 41 03");
        QCOMPARE(rig.read(0x02, 2, Data), "0C left 0: 02 50");
        QCOMPARE(rig.read(0x02, 2), "running");
        rig.hear("72");
        QCOMPARE(rig.result(), "0C left 0: A1 03");
        rig.hear("04");
        QCOMPARE(rig.read(0x02, 1, Data), "0C left 0: 04");
        QCOMPARE(rig.read(0x02, 9), "0D left 9");
    }

    void silenceAndLostDataAreRecoveredFrom() {
        LineRig rig;
        QCOMPARE(rig.answer("02 30 41 42", 2), "0E left 0 more: 02 50 / 02");
        QCOMPARE(rig.read(0x42, 960), "running");
        rig.hear("03 30");
        QCOMPARE(rig.result(), "0C left 957: A1 A2 03");
        rig.write(0x01, "04 40 50 40");
        rig.read(0x02, 2);
        rig.clock.advance(1999ms);
        QCOMPARE(rig.result(), "running");
        rig.clock.advance(1ms);
        QCOMPARE(rig.result(), "0E left 2");
        QCOMPARE(rig.read(0x04, 1), "0C left 0: 01");
        rig.read(0x42, 2, Command);
        rig.clock.advance(2s);
        QCOMPARE(rig.result(), "0C left 2");
        QCOMPARE(rig.write(0x41, "00"), "0C left 0");
        rig.read(0x02, 2);
        rig.adapter.halt(0);
        QCOMPARE(rig.result(), "0C left 2");
    }

    void aTrickleCannotHoldARead() {
        LineRig rig;
        rig.read(0x02, 0xFFFF);
        for (int second = 0; second < 60; ++second) {
            rig.hear("41");
            rig.clock.advance(1s);
        }
        QVERIFY(rig.result().startsWith("0E left 65475"));
    }

    void optionsAreCheckedAndDefaultToLoopback() {
        using enum DeviceType;
        const std::vector<std::string_view> words{"LPORT=2250", "unit=3"};
        QCOMPARE(parseDeviceOptions(Ibm2250, words).port.host, "127.0.0.1");
        QCOMPARE(parseDeviceOptions(Ibm2250, words).unit, 3);
        QCOMPARE(refusal(Ibm2250, {}), "lport=PORT is missing");
        QCOMPARE(refusal(Ibm2250, {"lport=65536"}), "lport=65536 is not a number from 1 to 65535");
        QCOMPARE(refusal(Ibm2250, {"lport=1", "unit=4"}), "unit=4 is not a number from 0 to 3");
        QCOMPARE(refusal(Ibm2701, words),
                 "unit=3 is not an option; there are lport=, lhost= and timeout=");
    }
};

QTEST_APPLESS_MAIN(AdaptersTest)
#include "adapters_test.moc"
