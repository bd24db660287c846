#include <QTest>
#include <algorithm>
#include <cmath>
#include <random>

#include "core/codes/text.h"
#include "core/device/alarm.h"
#include "core/device/keyboard.h"
#include "core/hosts/graphics/wire_frame.h"
#include "core/hosts/kinds.h"
#include "tests/support/channel_rig.h"

using namespace multidrop;

namespace {

// The host, joined to a 2840 by a cable that the test can tamper with.
struct Bench : ChannelRig {
    Bench() : ChannelRig(Assignments{{"displays", "2"}}) {
        hostLine.connect(*host);
        run(100ms);
    }

    void run(Duration time) {
        for (; time > 0ms; time -= 5ms) {
            while (!hostLine.sent.empty() || !line.sent.empty()) {
                terminal->receive(hostLine.takeSent());
                Bytes replies = line.takeSent();
                if (tamper) tamper(replies);
                host->receive(replies);
            }
            clock.advance(5ms);
        }
    }
    void press(int number) {
        Keyboard& keys = *station().all<Keyboard>().back();
        keys.down(*keys.find("PF" + std::to_string(number)));
        run(75ms);
    }
    bool shows(std::string_view text, std::size_t unit = 0) const {
        return join(screen(unit).textRows()).find(text) != std::string::npos;
    }

    TestLine hostLine{clock};
    std::function<void(Bytes&)> tamper;
    std::vector<std::string> log;
    std::unique_ptr<Endpoint> host =
        graphics::kind().create({settings, clock, hostLine, store,
                                 [this](const std::string& event) { log.push_back(event); }});
};

}  // namespace

class GraphicsTest : public QObject {
    Q_OBJECT

private slots:
    void theSolidsHaveTheirKnownVerticesAndEdges() {
        std::vector<std::pair<std::size_t, std::size_t>> counts;
        for (const auto& solid : graphics::wireFrames())
            counts.emplace_back(solid.vertices.size(), solid.edges.size());
        QCOMPARE(counts, (decltype(counts){{60, 90}, {180, 360}, {20, 30}, {12, 30}, {8, 12}}));
    }

    void leftUndoesRightAndSpinGoesOn() {
        Bench bench;
        bench.press(2);
        const VectorScreen::Elements first = bench.screen().frame();
        bench.press(2);
        QVERIFY(bench.screen().frame() != first);
        bench.press(1);
        QVERIFY(bench.screen().frame() == first);

        bench.press(9);
        bench.press(10);
        for (int i = 0; i < 60; ++i) {
            const VectorScreen::Elements before = bench.screen().frame();
            bench.run(100ms);
            QVERIFY(bench.screen().frame() != before);
        }
        QVERIFY(bench.shows("SKETCH", 1));
        bench.press(10);
        bench.run(1s);
        QVERIFY(!bench.clock.nextDue());
    }

    void aFullSketchPadStaysInItsOwnQuarter() {
        Bench bench;
        const VectorScreen::Elements neighbour = bench.screen(1).frame();
        bench.press(1);
        bench.press(2);
        const Alarm& alarm = *bench.station().first<Alarm>();
        for (int frame = 0; frame < 4000 && alarm.strokes() == 0; ++frame) {
            bench.screen().movePen(
                {GridPoint::at(512 + qRound(200 * std::sin(frame / 20.0)), 512), true});
            bench.run(25ms);
        }
        bench.run(100ms);
        QVERIFY(bench.shows("THE BUFFER IS FULL"));
        QVERIFY(bench.screen().frame().size() > 1000);
        QVERIFY(bench.screen(1).frame() == neighbour);
        bench.press(3);
        QVERIFY(bench.screen().frame().size() < 200);
    }

    void wrongDataFromTheDisplayDoesNoHarm() {
        std::mt19937 random(3);
        Bench bench;
        channel::FrameReader reader(Direction::FromTerminal);
        bench.tamper = [&](Bytes& replies) {
            for (Byte& byte : replies) {
                const std::size_t before = reader.frame().data.size();
                reader.take(byte);
                if (reader.frame().data.size() > before && random() % 40 == 0)
                    byte = static_cast<Byte>(random());
            }
        };
        for (int i = 0; i < 80; ++i) {
            bench.press(static_cast<int>(random() % 5));
            Keyboard& keys = *bench.station().first<Keyboard>();
            keys.down(*keys.find("END"));
            bench.run(50ms);
        }
        bench.tamper = nullptr;
        bench.press(0);
        QVERIFY(bench.shows("SKETCH"));
    }

    void aSilentDisplayIsCalledAgain() {
        Bench bench;
        bench.tamper = [](Bytes& replies) {
            if (!replies.empty() && replies.front() != 0x03) replies.clear();
        };
        bench.press(2);
        bench.tamper = nullptr;
        bench.run(22s);
        QVERIFY(std::ranges::count(bench.log, "the 2840 does not answer; calling it again") == 1);
        QVERIFY(bench.shows("SKETCH") && !bench.screen().lit().empty());
    }
};

QTEST_APPLESS_MAIN(GraphicsTest)
#include "graphics_test.moc"
