// Listing against dd, and a million lines of paper in a window.
#include <benchmark/benchmark.h>

#include <QApplication>
#include <QElapsedTimer>
#include <QFile>
#include <QProcess>
#include <QScrollBar>
#include <QTemporaryDir>
#include <QTimer>
#include <algorithm>

#include "core/storage/files.h"
#include "ui/export/paper_export.h"
#include "ui/paper/paper_canvas.h"
#include "ui/widgets/saving.h"

using namespace multidrop;

namespace {

constexpr int million = 1'000'000;

std::string lineOf(int number, std::size_t width) {
    std::string line;
    while (line.size() < width)
        line += "      X(I) = Y(" + std::to_string(number % 997) + ") * FACTOR + 1.0E-3";
    return line.substr(0, width - 8) + std::to_string(10 * million + number);
}

double millisecondsSince(const QElapsedTimer& timer) {
    return static_cast<double>(timer.nsecsElapsed()) / million;
}

double timeOf(const QString& program, const QStringList& arguments, const QString& output) {
    QFile::remove(output);
    QProcess process;
    process.setStandardOutputFile(output);
    QElapsedTimer timer;
    timer.start();
    process.start(program, arguments);
    if (!process.waitForFinished(-1) || process.exitCode() != 0)
        qFatal("%s failed", qPrintable(program));
    return millisecondsSince(timer);
}

double residentMegabytes() {
    const QStringList pages = QString::fromStdString(readFile("/proc/self/statm")).split(' ');
    return pages.at(1).toDouble() * 4096 / million;
}

void fill(Paper& paper, int lines) {
    for (int line = 0; line < lines; ++line) {
        paper.print(lineOf(line, 132));
        paper.space();
    }
}

// The best of five runs each, whole processes, writing to a file.
void listAgainstDd(benchmark::State& state) {
    const QTemporaryDir folder;
    const QString deck = folder.filePath("deck.txt");
    const QString out = folder.filePath("out");
    std::string cards;
    for (int card = 0; card < state.range(); ++card) cards += lineOf(card, 80) + "\n";
    writeFile(deck.toStdString(), cards);
    double dd = 1e9;
    double list = 1e9;
    while (state.KeepRunning()) {
        dd = std::min(dd, timeOf("dd", {"if=" + deck, "conv=ebcdic", "cbs=80"}, out));
        list = std::min(list, timeOf(QCoreApplication::applicationDirPath() + "/../multidrop",
                                     {"list", deck}, out));
        state.SetIterationTime(list / 1000);
    }
    if (readFile(out.toStdString()) != cards) state.SkipWithError("the listing is not the deck");
    state.counters["list_ms"] = list;
    state.counters["dd_ms"] = dd;
    state.counters["times_dd"] = list / dd;
}

// Full lines of 132 characters, in a view of 1000 by 700 pixels.
void scrollPaper(benchmark::State& state) {
    Paper paper("Printer");
    double best = 1e9;
    for (int run = 0; run < 3; ++run) {
        Paper trial("Printer");
        QElapsedTimer timer;
        timer.start();
        fill(trial, static_cast<int>(state.range()));
        best = std::min(best, millisecondsSince(timer));
    }
    state.counters["print_ms"] = best;
    fill(paper, static_cast<int>(state.range()));
    PaperCanvas canvas(paper, nullptr);
    canvas.resize(1000, 700);
    canvas.show();
    QApplication::processEvents();
    QScrollBar& bar = *canvas.verticalScrollBar();
    while (state.KeepRunning()) {
        bar.setValue((bar.value() + bar.maximum() / 101) % bar.maximum());
        canvas.viewport()->repaint();
    }
    state.counters["process_MB"] = residentMegabytes();
}

void saveWhileTheWindowRuns(benchmark::State& state, const char* name) {
    const QTemporaryDir folder;
    Paper paper("Printer");
    fill(paper, static_cast<int>(state.range()));
    QWidget window;
    double longestPause = 0;
    double megabytes = 0;
    while (state.KeepRunning()) {
        QEventLoop loop;
        QElapsedTimer pause;
        pause.start();
        QTimer tick;
        tick.callOnTimeout([&] {
            longestPause = std::max(longestPause, millisecondsSince(pause));
            megabytes = std::max(megabytes, residentMegabytes());
            pause.start();
        });
        tick.start(5);
        workInBackground(
            &window, "Saving", paper.printout().size(),
            [printout = paper.printout(),
             path = folder.filePath(name).toStdString()](const Progress& progress) {
                savePaper(printout, path, {printout.all(), printout.stock(), progress});
            },
            [&] { loop.quit(); });
        loop.exec();
    }
    state.counters["longest_pause_ms"] = longestPause;
    state.counters["process_MB"] = megabytes;
}

}  // namespace

BENCHMARK(scrollPaper)->Arg(million / 10)->Arg(million)->Iterations(100)->UseRealTime();
BENCHMARK_CAPTURE(saveWhileTheWindowRuns, text, "out.txt")
    ->Arg(million)
    ->Iterations(1)
    ->UseRealTime();
BENCHMARK_CAPTURE(saveWhileTheWindowRuns, pdf, "out.pdf")
    ->Arg(million)
    ->Iterations(1)
    ->UseRealTime();
BENCHMARK(listAgainstDd)->Arg(million / 10)->Arg(million)->Iterations(5)->UseManualTime();

int main(int argc, char** argv) {
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const QApplication application(argc, argv);
    benchmark::SetDefaultTimeUnit(benchmark::kMillisecond);
    benchmark::Initialize(&argc, argv);
    benchmark::RunSpecifiedBenchmarks();
}
