// The cost of drawing a text screen, beside that of drawing the same rows in a font.
#include <benchmark/benchmark.h>

#include <QGuiApplication>
#include <QPainter>

#include "ui/crt/text_raster.h"
#include "ui/crt/unlit_tube.h"
#include "ui/qt_text.h"

using namespace multidrop;

namespace {

// 25 by 80, 800 pixels wide.
struct Bench {
    TextScreen screen{
        "Screen", {9, 6, {{0x50FF70}, {0x50FF70}, 100ms}, Tube::Letters::Dots}, 25, 80};
    QSize area;
    TubeFace face;
    TextGrid grid;
    QImage unlit;
    QImage window;
    unsigned turn = 0;

    Bench()
        : area(TubeFace::areaFor(screen.tube(), 800)),
          face(TubeFace::fitted(screen.tube(), area)),
          grid(TextGrid::on(face, screen)),
          unlit(unlitTube(screen.tube(), area)),
          window(area, QImage::Format_RGB32) {
        scroll();
    }

    void scroll() {
        ++turn;
        for (int i = 0; i < 25 * 80; ++i)
            screen.put({i / 80, i % 80}, {U'!' + (i * 7 + turn) % 94});
    }

    void frame(TextRaster& raster) {
        QRegion changed = raster.fade(40ms);
        changed += raster.refresh(true, true);
        QPainter painter(&window);
        painter.setClipRegion(changed);
        painter.drawImage(0, 0, unlit);
        painter.setCompositionMode(QPainter::CompositionMode_Plus);
        raster.paint(painter);
    }
};

void everyCellChanges(benchmark::State& state) {
    Bench bench;
    TextRaster raster(bench.screen, bench.grid, true);
    for ([[maybe_unused]] auto iteration : state) {
        bench.scroll();
        bench.frame(raster);
    }
}

void plainFont(benchmark::State& state) {
    Bench bench;
    QFont font("DejaVu Sans Mono");
    font.setPixelSize(bench.grid.cell.width() * 5 / 3);
    for ([[maybe_unused]] auto iteration : state) {
        bench.scroll();
        QPainter painter(&bench.window);
        painter.drawImage(0, 0, bench.unlit);
        painter.setFont(font);
        painter.setPen(Qt::green);
        int row = 0;
        for (const std::string& text : bench.screen.textRows()) {
            painter.drawText(bench.grid.rect({row++, 0}).bottomLeft(), qs(text));
        }
    }
}

BENCHMARK(everyCellChanges)->Unit(benchmark::kMillisecond);
BENCHMARK(plainFont)->Unit(benchmark::kMillisecond);

}  // namespace

int main(int argc, char** argv) {
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const QGuiApplication application(argc, argv);
    benchmark::Initialize(&argc, argv);
    benchmark::RunSpecifiedBenchmarks();
}
