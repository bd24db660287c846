// A full 2250 buffer that changes on every frame, at 1024 by 1024 with glow and persistence on.
// Each figure is the median processor time of a frame, in milliseconds:
//   execute   the 2840 takes the change from the channel and executes the buffer
//   beam      the lines alone, added into a cleared plane
//   draw      the beam, the fade, the glow and the colouring, into a finished image
//   window    the whole widget: draw, and then the bezel and glass
//   qpainter  the baseline: the same lines from QPainter, antialiased, with no glow or fade
// The "four" and "large" runs time all that a frame costs, from the channel to the windows' pixels.

#include <benchmark/benchmark.h>

#include <QApplication>
#include <QPainter>
#include <algorithm>
#include <cmath>
#include <ctime>
#include <deque>
#include <numbers>
#include <random>

#include "core/protocol/channel/orders.h"
#include "tests/support/channel_rig.h"
#include "ui/keyboard/key_input.h"
#include "ui/vector/line_art.h"
#include "ui/vector/vector_renderer.h"
#include "ui/vector/vector_view.h"
#include "ui/workbench/machine_view.h"

namespace multidrop {
namespace {

bool onGrid(int x, int y) {
    return x >= 0 && x < gridSize && y >= 0 && y < gridSize;
}

Bytes incremental(int longest) {
    std::mt19937 random(2250);
    std::uniform_int_distribution step(-longest, longest);
    Bytes data{0x2A, 0x02, 0x48, 0x00, 0x08, 0x00, 0x2A, 0x05};
    for (int count = 0, x = 512, y = 512; count < 16000;) {
        const channel::Deflection by{step(random), step(random)};
        if (!onGrid(x + by.x, y + by.y)) continue;
        channel::appendIncremental(data, by);
        x += by.x;
        y += by.y;
        ++count;
    }
    return data;
}

Bytes absolute() {
    std::mt19937 random(2840);
    std::uniform_real_distribution<double> share;
    Bytes data{0x2A, 0x02, 0x48, 0x00, 0x08, 0x00};
    channel::Deflection at{512, 512};
    for (int count = 0; count < 8000; ++count) {
        const double length = 50 + 100 * share(random);
        channel::Deflection to{-1, -1};
        while (!onGrid(to.x, to.y)) {
            const double angle = 2 * std::numbers::pi * share(random);
            to = {at.x + qRound(length * std::cos(angle)), at.y + qRound(length * std::sin(angle))};
        }
        channel::appendAbsolute(data, at = to);
    }
    return data;
}

Bytes characters() {
    constexpr std::string_view set = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
    std::mt19937 random(3848);
    Bytes data{0x2A, 0x02, 0x40, 0x00, 0x0F, 0xFF, 0x2A, 0x44};
    for (int count = 0; count < 3848; ++count)
        data.push_back(*channel::codeOf(set[random() % set.size()]));
    return data;
}

class Stopwatch {
public:
    template <typename Work>
    void time(Work work) {
        const std::clock_t start = std::clock();
        work();
        times_.push_back(1000.0 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
    }
    double median() {
        std::ranges::sort(times_);
        return times_[times_.size() / 2];
    }

private:
    std::vector<double> times_;
};

// A 2840 whose displays all show one full buffer, in which a line moves.
class MovingPicture : public ChannelRig {
public:
    MovingPicture(const Bytes& picture, int displays)
        : ChannelRig({{"flicker", "off"}, {"displays", std::to_string(displays)}}),
          displays_(displays) {
        Bytes program = picture;
        program.insert(program.begin(), {0x2A, 0x82});
        line_ = static_cast<channel::Address>(program.size() + 2);
        program.insert(program.end(), {0x2A, 0x02, 0, 0, 0, 0, 0x2A, 0xFF, 0, 0});
        command(0x01, program);
    }

    void nextFrame() {
        command(0x07, {static_cast<Byte>(line_ >> 8U), static_cast<Byte>(line_)});
        command(0x01, {0x04, place_ += 4});
        for (int unit = 0; unit < displays_; ++unit) command(0x27, {0, 0}, static_cast<Byte>(unit));
        clock.advance(25ms);
    }

private:
    int displays_;
    channel::Address line_ = 0;
    Byte place_ = 0;
};

// A station's machine in a window, with a picture that is so many pixels square.
struct ShownMachine {
    ShownMachine(Station& station, int pixels)
        : input(station.all<Keyboard>()), view(station, input) {
        view.show();
        for (int side = pixels; view.tube().pictureRect().width() < pixels; side += 2)
            view.resize(side * 2, side);
        QApplication::processEvents();
        view.tube().installEventFilter(&paintings);
    }

    struct : QObject {
        bool eventFilter(QObject* /*tube*/, QEvent* event) override {
            count += event->type() == QEvent::Paint ? 1 : 0;
            return false;
        }
        benchmark::IterationCount count = 0;
    } paintings;
    KeyInput input;
    MachineView view;
};

void wholeFrames(benchmark::State& state, const Bytes& picture, int displays, int pixels) {
    MovingPicture rig(picture, displays);
    std::deque<ShownMachine> windows;
    for (int unit = 0; unit < displays; ++unit) windows.emplace_back(rig.station(unit), pixels);
    Stopwatch frames;
    while (state.KeepRunning()) {
        frames.time([&] {
            rig.nextFrame();
            QApplication::sendPostedEvents();
        });
    }
    for (const ShownMachine& window : windows) {
        if (window.paintings.count < state.iterations())
            state.SkipWithError("a display was not redrawn on every frame");
    }
    state.counters = {{"frame", frames.median()},
                      {"pixels", windows.front().view.tube().pictureRect().width()}};
}

void fullBuffer(benchmark::State& state, const Bytes& picture) {
    MovingPicture rig(picture, 1);
    VectorRenderer renderer(rig.screen(), gridSize);
    VectorView view(rig.screen());
    view.resize(TubeFace::areaFor(rig.screen().tube(), gridSize));
    QImage window(view.size(), QImage::Format_RGB32);
    QImage baseline(gridSize, gridSize, QImage::Format_ARGB32_Premultiplied);
    Stopwatch execute;
    BeamPlane plane(rig.screen().lettering(), gridSize);
    Stopwatch beam;
    Stopwatch draw;
    Stopwatch whole;
    Stopwatch qpainter;
    while (state.KeepRunning()) {
        execute.time([&] { rig.nextFrame(); });
        beam.time([&] {
            plane.clear();
            plane.draw(rig.screen().frame());
        });
        draw.time([&] { renderer.render({.glow = true, .fading = 0.25}); });
        whole.time([&] { view.render(&window); });
        const QList<QLineF> lines = strokesOf(rig.screen().frame(), rig.screen().lettering());
        qpainter.time([&] {
            baseline.fill(Qt::black);
            QPainter painter(&baseline);
            painter.setRenderHint(QPainter::Antialiasing);
            painter.setPen(QPen(QColor(140, 196, 255), 1));
            painter.drawLines(lines);
        });
    }
    state.counters = {{"elements", static_cast<double>(rig.screen().frame().size())},
                      {"execute", execute.median()},
                      {"draw", draw.median()},
                      {"beam", beam.median()},
                      {"qpainter/beam", qpainter.median() / beam.median()},
                      {"execute+window", execute.median() + whole.median()},
                      {"qpainter", qpainter.median()},
                      {"qpainter/draw", qpainter.median() / draw.median()}};
}

}  // namespace
}  // namespace multidrop

int main(int argc, char** argv) {
    using namespace multidrop;
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const QApplication application(argc, argv);
    benchmark::Initialize(&argc, argv);
    for (const auto& [name, picture] :
         {std::pair("incremental", incremental(63)),
          std::pair("incremental-short", incremental(16)), std::pair("absolute", absolute()),
          std::pair("characters", characters())}) {
        const auto named = [tail = name](const char* head) { return std::string(head) + tail; };
        for (auto* run : {benchmark::RegisterBenchmark(named("one/").c_str(), fullBuffer, picture),
                          benchmark::RegisterBenchmark(named("four/").c_str(), wholeFrames, picture,
                                                       4, gridSize),
                          benchmark::RegisterBenchmark(named("large/").c_str(), wholeFrames,
                                                       picture, 1, 2 * gridSize)})
            run->Iterations(60)->Unit(benchmark::kMillisecond);
    }
    benchmark::RunSpecifiedBenchmarks();
    return 0;
}
