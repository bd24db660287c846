#include <QTest>
#include <algorithm>
#include <cmath>
#include <random>
#include "core/device/program_source.h"
#include "core/storage/text_file.h"

#include "core/device/error.h"
#include "core/device/keyboard.h"
#include "core/device/table.h"
#include "core/hosts/graphics/tracker.h"
#include "core/protocol/channel/orders.h"
#include "tests/support/channel_rig.h"

using namespace multidrop;

namespace {

Byte randomByte(std::mt19937& random) {
    return static_cast<Byte>(random());
}

// Plain noise seldom holds an order, so `density` in 256 of its halfwords are made into one.
Bytes randomBuffer(std::mt19937& random, std::size_t size, int density) {
    const auto rules = channel::orderRules();
    Bytes bytes;
    while (bytes.size() < size) {
        if (randomByte(random) >= density) {
            channel::append(bytes, static_cast<channel::Halfword>(random()));
            continue;
        }
        const channel::OrderRule& rule = rules[random() % rules.size()];
        bytes.insert(bytes.end(), {channel::setMode, rule.code});
        if (rule.operands > 0)
            channel::append(bytes, static_cast<channel::Halfword>(random() % size));
    }
    bytes.resize(size);
    return bytes;
}

std::size_t endingsIn(const Bytes& sent) {
    channel::FrameReader reader(Direction::FromTerminal);
    return std::ranges::count_if(sent, [&](Byte byte) {
        return reader.take(byte) == channel::FrameReader::Result::Whole &&
               reader.frame().type == channel::Frame::Type::Ending;
    });
}

bool onGrid(const Element& element) {
    return std::ranges::all_of(
        std::array{element.from.x, element.from.y, element.to.x, element.to.y},
        [](int value) { return value >= 0 && value < gridSize; });
}

void act(const ChannelRig& rig, std::string_view name) {
    rig.station().action(name)->run({});
}

void operateAtRandom(ChannelRig& rig, std::mt19937& random) {
    Keyboard& keyboard = *rig.station().first<Keyboard>();
    const auto keys = keyboard.functions();
    const Key& key = *keys[random() % keys.size()];
    keyboard.down(Key::of(U'A'));
    keyboard.down(key);
    const auto& frame = rig.screen().frame();
    const GridPoint place = frame.empty() ? GridPoint{} : frame[random() % frame.size()].to;
    rig.screen().movePen({place, random() % 2 == 0});
    rig.clock.advance(30ms);
    keyboard.up(key);
    constexpr auto actions = std::to_array<std::string_view>({"step", "step-frame", "hold", "run"});
    if (random() % 4 == 0) act(rig, actions[random() % actions.size()]);
}

QString loadError(const ChannelRig& rig, std::string_view name, std::string_view content) {
    try {
        rig.station().loader.load({name, asBytes(content), textDecoder()});
    } catch (const Error& error) {
        return error.what();
    }
    return {};
}

// Whatever looks at it has taken a millisecond.
class SlowClock final : public Clock {
public:
    Duration now() const override { return now_ += 1ms; }
    using Clock::runNext;

private:
    mutable Duration now_{};
};

constexpr std::string_view twoLines = "GSRT\nGEVM\nMOVE 0,0\nDRAW 100,0\nDRAW 100,100\nGTRU 0";

}  // namespace

class Ibm2250Test : public QObject {
    Q_OBJECT

private slots:
    void theInspectorHasLabelsAndBreakpointsAndNoRemains() {
        ChannelRig rig;
        Table& table = *rig.station().first<Table>();
        const ProgramSource& source = *rig.station().first<ProgramSource>();
        rig.load("GSRT\nGTRU 0\nORG 64\nOLD: GEVM\nDRAW 5,5\nGTRU 0");
        rig.load("TOP: GSRT\nGEVM\nSIDE: DRAW 100,0\nGTRU TOP");
        QCOMPARE(table.rowCount(), 5U);
        QCOMPARE(table.row(2).back(), "SIDE:   DRAW  100,0");
        QVERIFY(table.row(3).back().starts_with("        GTRU  TOP "));
        table.toggleMark(2);
        rig.clock.advance(60ms);
        QCOMPARE(table.currentRow(), 2U);
        QCOMPARE(source.currentLine(), 3U);

        rig.load("TOP: GSRT\nGEVM\nMOVE 1,1\nSIDE: DRAW 100,0\nGTRU 64");
        QCOMPARE(table.currentRow(), 3U);
        QVERIFY(table.marked(3) && !table.marked(2));
        table.toggleMark(3);
        rig.station().action("run")->run({});
        rig.clock.advance(60ms);
        QCOMPARE(table.row(7).back(), "        DRAW  5,5");
    }

    void functionKeysShowTheOverlaysLegendsAndTheProgramsOverThem() {
        const ChannelRig rig(Assignments{{"legends", "1=Left, 2=Right"}});
        const Keyboard& keys = *rig.station().all<Keyboard>().back();
        const auto legends = [&] {
            return keys.find("PF1")->legend + "/" + keys.find("PF2")->legend + "/" +
                   keys.find("PF3")->legend;
        };
        QCOMPARE(legends(), "Left/Right/3");
        rig.load("GSRT\nLEGEND 2,'TILT DOWN'\nLEGEND 3,'GO'\nGTRU 0");
        QCOMPARE(legends(), "Left/TILT\nDOWN/GO");
        rig.load("GSRT\nGTRU 0");
        QCOMPARE(legends(), "Left/Right/3");
    }

    void randomBuffersLeaveTheChannelAnswering() {
        std::mt19937 random(2250);
        std::size_t drawn = 0;
        for (int round = 0; round < 150; ++round) {
            ChannelRig rig(Assignments{{"flicker", round % 2 == 0 ? "on" : "off"}});
            const std::size_t size = round % 3 == 0 ? channel::bufferSize : 256;
            rig.command(0x01, randomBuffer(random, size, round % 5 * 20));
            for (int i = 0; i < 6; ++i) {
                const auto address = [&] { return Bytes{0, randomByte(random)}; };
                rig.command(0x07, address());
                rig.command(0x0F, {});
                rig.command(0x27, address(), i == 5 ? 1 : 0);
                rig.command(0x27, address());
                operateAtRandom(rig, random);
                QCOMPARE(endingsIn(rig.line.takeSent()), i == 0 ? 5U : 4U);
                QVERIFY(std::ranges::all_of(rig.screen().frame(), onGrid));
                drawn += rig.screen().frame().size();
            }
            QCOMPARE(rig.screen().textRows().size(), 52U);
            const Table& table = *rig.station().first<Table>();
            QCOMPARE(table.row(table.rowCount() - 1).size(), table.columns().size());
        }
        QVERIFY(drawn > 10000);
    }

    void everyCommandHasOneEndingHoweverItIsSplit() {
        std::mt19937 random(2840);
        ChannelRig rig;
        Bytes stream;
        constexpr std::size_t commands = 3000;
        for (std::size_t i = 0; i < commands; ++i) {
            channel::Frame frame{.unit = static_cast<Byte>(random() % 4),
                                 .code = static_cast<Byte>(random() % 0x28),
                                 .chained = random() % 2 == 0,
                                 .wanted = random() % 40};
            if (!frame.reads()) frame.data = randomBuffer(random, random() % 8, 100);
            const Bytes bytes = frame.encoded();
            stream.insert(stream.end(), bytes.begin(), bytes.end());
        }
        for (ByteSpan rest = stream; !rest.empty();) {
            const std::size_t piece = std::min<std::size_t>(rest.size(), 1 + random() % 20);
            rig.terminal->receive(rest.first(piece));
            rest = rest.subspan(piece);
        }
        QCOMPARE(endingsIn(rig.line.takeSent()), commands);
        QVERIFY(rig.line.reports.empty());
    }

    void aFloodOfCommandsIsServedInTurns() {
        const Settings settings(ibm2250::model().settings, {});
        SlowClock clock;
        TestLine line(clock);
        MemoryStore store;
        const auto terminal = ibm2250::model().create({settings, clock, line, store, store});
        line.connect(*terminal);
        const Bytes noOperation = channel::Frame{.code = 0x03}.encoded();
        Bytes flood;
        for (int i = 0; i < 100; ++i)
            flood.insert(flood.end(), noOperation.begin(), noOperation.end());

        terminal->receive(flood);
        QVERIFY(endingsIn(line.sent) < 10);
        QVERIFY(line.held);
        while (clock.nextDue()) clock.runNext();
        QCOMPARE(endingsIn(line.sent), 100U);
        QVERIFY(!line.held);
    }

    void theBasic2840HasTwoDisplaysAtMost() {
        QVERIFY_THROWS_EXCEPTION(
            Error, ChannelRig(Assignments{{"displays", "3"}, {"display-multiplexer", "off"}}));
    }

    // Alphameric Keyboard. The scene has no cursor, so a script cannot show this.
    void aCursorOnANullIsNotDisplayed() {
        const ChannelRig rig;
        const auto mark = [&](const std::string& character) {
            rig.load("GSRT\nGECF\nCURSOR\nTEXT " + character + "\nGTRU 0");
            return rig.screen().lettering().strokes(rig.screen().frame().at(0).character).size();
        };
        QCOMPARE(mark("' '"), 1U);
        QCOMPARE(mark("NULL"), 0U);
    }

    void aFrameCutShortIsReportedAndNotExecuted() {
        ChannelRig rig;
        rig.terminal->receive(*fromHex("01 00 01 00 00 04 2A 81"));
        rig.terminal->lineChanged(LineEvent::Disconnected);
        QCOMPARE(rig.line.reports.size(), 1U);
        rig.line.connect(*rig.terminal);
        rig.terminal->receive(*fromHex("01 00 02 00 00 02"));
        QCOMPARE(toHex(rig.line.takeSent()), "02 00 0C 00 00 02 00 00");
    }

    void aStillPictureNeedsNoTimer() {
        ChannelRig rig;
        rig.load(twoLines);
        rig.clock.advance(1s);
        QVERIFY(!rig.clock.nextDue());
        rig.screen().movePen({GridPoint::at(500, 500), true});
        QVERIFY(rig.clock.nextDue());
        rig.clock.advance(1s);
        QVERIFY(!rig.clock.nextDue());
    }

    void theTubeOutlastsABriefStopOnly() {
        ChannelRig rig;
        rig.load(twoLines);
        rig.command(0x07, {0, 0});
        rig.clock.advance(25ms);
        QCOMPARE(rig.screen().lit().size(), 2U);
        rig.clock.advance(100ms);
        QCOMPARE(rig.screen().lit().size(), 0U);
        QCOMPARE(rig.screen().frame().size(), 2U);
    }

    // 8 + 92 * (1023 - 16) / 1007 is 100 µs for each of 400 moves, and 2 µs for 4 halfwords of
    // orders.
    void aLongFrameFlickersAtItsOwnTime() {
        std::string program = "GSRT\nGEVM\n";
        for (int i = 0; i < 200; ++i) program += "DRAW 1023,0\nDRAW 0,0\n";
        ChannelRig rig;
        rig.load(program + "GTRU 0");
        QCOMPARE(rig.screen().flicker(), std::optional<Duration>(40008us));
        rig.load(twoLines);
        QVERIFY(!rig.screen().flicker());
    }

    void theInspectorLinksLinesAndLight() {
        ChannelRig rig;
        rig.load(twoLines);
        Table& table = *rig.station().first<Table>();
        QCOMPARE(table.row(3), (std::vector<std::string>{"0008", "0190 0000", "DRAW  100,0"}));
        table.select(1);
        QCOMPARE(rig.screen().highlight(), (VectorScreen::AddressRange{2, 16}));
        rig.screen().pick(GridPoint::at(103, 50));
        QCOMPARE(table.selectedRow(), 4U);
        QCOMPARE(rig.screen().highlight(), (VectorScreen::AddressRange{12, 16}));
        rig.screen().pick(GridPoint::at(500, 500));
        QVERIFY(!rig.screen().highlight());

        for (int i = 0; i < 4; ++i) act(rig, "step");
        QCOMPARE(table.currentRow(), 4U);
        QCOMPARE(rig.screen().lit().size(), 1U);
        act(rig, "run");
        rig.clock.advance(50ms);
        QCOMPARE(rig.screen().lit().size(), 2U);
    }

    void aBadFileChangesNothing() {
        ChannelRig rig;
        rig.station().loader.load({"image.BIN", *fromHex("2A82 2A00 0004 0008 2AFF 0000")});
        QCOMPARE(loadError(rig, "a.bin", ""), "a.bin: it is empty");
        QCOMPARE(loadError(rig, "a.bin", std::string(32769, 'x')),
                 "a.bin: it has 32769 bytes, and the buffer holds 32768");
        QCOMPARE(loadError(rig, "a", {"\x2A\x82\x2A\0", 4}),
                 "a: it is not text; the name of a buffer image ends in .bin");
        QCOMPARE(loadError(rig, "a", {"GSRT\nGE\0OS", 10}),
                 "a:2: it is not text; the name of a buffer image ends in .bin");
        QCOMPARE(loadError(rig, "a", "GEOS\r\nGEOS\rFLY"), "a:3: \"FLY\" is not an order");
        rig.clock.advance(100ms);
        QCOMPARE(rig.screen().lit().size(), 1U);
        QCOMPARE(rig.screen().lit()[0].to, GridPoint::at(1, 2));
    }

    void aProgramIsReadAsPeopleSaveIt() {
        using namespace std::string_view_literals;
        constexpr auto forms = std::to_array({
            "GSRT\nGEVM\nMOVE 20-6,1023\nGECP\nTEXT 'IT''S \"-\"'\nGTRU 0"sv,
            "\xEF\xBB\xBF\tgsrt\r\n\tgevm\r\n\tmove\t14,1023\r\n\fgecp\r\ntext 'it''s \"-\"'\r\ngtru 0\x1A"sv,
            "\u00A0GSRT\nGEVM\nMOVE\u00A020\u22126,1023\nGECP\nTEXT 'IT’S\u00A0“–”'\nGTRU 0"sv,
            "GSRT\nGEVM\nMOVE 14,1023\nGECP\nTEXT ‘IT’’S “–”’ ; it’s\nGTRU 0"sv,
            "GSRT\nGEVM\nMOVE 14,1023\nGECP\nTEXT 'IT\x92S \x93\x96\x94'\nGTRU 0"sv,
            "* padded\0\0\nGSRT\0\nGEVM\nMOVE 14,1023\nGECP\nTEXT 'IT''S \"-\"'\nGTRU 0\n\0\0"sv,
            "\x1B[01;32m\x1B[KGSRT\x1B[m\nGEVM\nMOVE 14,1023\nGECP\nTEXT \x1B[1m'IT''S \"-\"'\x1B[0m\nGTRU 0"sv,
        });
        for (const std::string_view form : forms) {
            const ChannelRig rig;
            QCOMPARE(loadError(rig, "a", form), "");
            QCOMPARE(rig.screen().textRows().front(), " IT'S \"-\"");
        }
    }

    void everySampleKeepsDrawing() {
        const std::vector<std::string> names =
            ChannelRig().station().action("sample")->fields[0].choices;
        QVERIFY(names.size() >= 6);
        for (const std::string& name : names) {
            ChannelRig rig;
            const Action& sample = *rig.station().action("sample");
            sample.run(Settings(sample.fields, {{"name", name}}));
            const std::size_t first = rig.screen().lit().size();
            rig.clock.advance(30s);
            QVERIFY2(first > 0 && rig.screen().lit().size() == first, name.c_str());
        }
    }

    void theTrackingCrossFollowsWithNoHost() {
        ChannelRig rig;
        rig.load("GSRT\n" + graphics::trackingCross({812, 512}).str() + "GTRU 0");
        // Round a circle, ever faster, to 60 units a frame.
        double angle = 0;
        for (int frame = 0; frame < 200; ++frame, angle += frame / 1000.0) {
            const auto pen = GridPoint::at(512 + qRound(300 * std::cos(angle)),
                                           512 + qRound(300 * std::sin(angle)));
            rig.screen().movePen({pen, false});
            rig.clock.advance(25ms);
        }
        rig.clock.advance(200ms);
        const GridPoint cross = rig.screen().frame().front().to;
        const GridPoint pen = *rig.screen().pen().place;
        QVERIFY(std::hypot(cross.x - pen.x, cross.y - pen.y) <= 3);
        QVERIFY(rig.line.sent.empty());
    }
};

QTEST_APPLESS_MAIN(Ibm2250Test)
#include "ibm2250_test.moc"
