// The cost of drawing a text screen, beside that of drawing the same rows in a font.
#include <benchmark/benchmark.h>

#include <QGuiApplication>
#include <QPainter>

#include "ui/crt/text_raster.h"
#include "ui/qt_text.h"

using namespace multidrop;

namespace {

// 25 by 80, with a picture of the width that the benchmark is given.
struct Bench {
    TextScreen screen{
        "Screen", {9, 6, {{0x50FF70}, {0x50FF70}, 100ms}, Tube::Letters::Dots}, 25, 80};
    QSize area;
    TubeFace face;
    TextGrid grid;
    QImage dark;
    QImage window;
    unsigned turn = 0;

    explicit Bench(const benchmark::State& state)
        : area(TubeFace::areaFor(screen.tube(), static_cast<int>(state.range(0)))),
          face(TubeFace::fitted(screen.tube(), area)),
          grid(TextGrid::on(face, screen)),
          dark(face.image(screen.tube(), area)),
          window(area, QImage::Format_RGB32) {
        scroll();
    }

    void scroll() {
        ++turn;
        for (int i = 0; i < 25 * 80; ++i)
            screen.put({i / 80, i % 80}, {U'!' + (i * 7 + turn) % 94});
    }

    void frame(TextRaster& raster, bool cursorOn) {
        QRegion changed = raster.fade(40ms);
        changed += raster.refresh(true, cursorOn);
        QPainter painter(&window);
        painter.setClipRegion(changed);
        painter.drawImage(0, 0, dark);
        painter.setCompositionMode(QPainter::CompositionMode_Plus);
        raster.paint(painter);
    }
};

void firstFrame(benchmark::State& state) {
    for ([[maybe_unused]] auto iteration : state) {
        Bench bench(state);
        TextRaster raster(bench.screen, bench.grid, true);
        bench.frame(raster, true);
    }
}

void everyCellChanges(benchmark::State& state) {
    Bench bench(state);
    TextRaster raster(bench.screen, bench.grid, state.range(1) != 0);
    for ([[maybe_unused]] auto iteration : state) {
        bench.scroll();
        bench.frame(raster, true);
    }
}

void baselineFontWithNoEffects(benchmark::State& state) {
    Bench bench(state);
    QFont font("DejaVu Sans Mono");
    font.setPixelSize(bench.grid.cell.width() * 5 / 3);
    for ([[maybe_unused]] auto iteration : state) {
        bench.scroll();
        QPainter painter(&bench.window);
        painter.drawImage(0, 0, bench.dark);
        painter.setFont(font);
        painter.setPen(Qt::green);
        int row = 0;
        for (const std::string& text : bench.screen.textRows()) {
            painter.drawText(bench.grid.rect({row++, 0}).bottomLeft(), qs(text));
        }
    }
}

void cursorBlinks(benchmark::State& state) {
    Bench bench(state);
    bench.screen.setCursor({.blink = Cursor::Blink::Slow});
    TextRaster raster(bench.screen, bench.grid, true);
    bool on = true;
    bench.frame(raster, on);
    for ([[maybe_unused]] auto iteration : state) bench.frame(raster, on = !on);
}

BENCHMARK(firstFrame)->Arg(720)->Arg(1440)->Unit(benchmark::kMillisecond);
BENCHMARK(everyCellChanges)
    ->ArgNames({"width", "effects"})
    ->ArgsProduct({{720, 1440}, {0, 1}})
    ->Unit(benchmark::kMillisecond);
BENCHMARK(baselineFontWithNoEffects)->Arg(720)->Arg(1440)->Unit(benchmark::kMillisecond);
BENCHMARK(cursorBlinks)->Arg(720)->Arg(1440)->Unit(benchmark::kMicrosecond);

}  // namespace

int main(int argc, char** argv) {
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const QGuiApplication application(argc, argv);
    benchmark::Initialize(&argc, argv);
    benchmark::RunSpecifiedBenchmarks();
}
