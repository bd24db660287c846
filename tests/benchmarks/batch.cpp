// `multidrop submit` beside a bare loopback ping-pong.
#include <benchmark/benchmark.h>

#include <QFileInfo>
#include <QProcess>
#include <QTemporaryDir>
#include <algorithm>
#include <array>
#include <chrono>
#include <thread>

#include "core/codes/bytes.h"
#include "core/storage/files.h"
#include "tests/support/socket.h"

namespace {

using namespace multidrop;
using Seconds = std::chrono::duration<double>;

constexpr int cards = 100'000;
constexpr int blocks = cards / 4;
constexpr std::size_t blockSize = 1 + 4 * 81;
constexpr Byte stx = 0x02, etx = 0x03, dle = 0x10, etb = 0x26, enq = 0x2D, eot = 0x37;

Seconds now() {
    return std::chrono::steady_clock::now().time_since_epoch();
}

struct Files {
    Files() {
        std::string text;
        for (int card = 0; card < cards; ++card) {
            std::string line = "      CALL SUB" + std::to_string(card) + "(A, B, C)";
            line.resize(72, ' ');
            text += line + std::to_string(10'000'000 + card) + '\n';
        }
        writeFile(deck.toStdString(), text);
    }

    QTemporaryDir folder;
    QString deck = folder.filePath("deck.txt");
    QString program =
        QFileInfo(QFileInfo("/proc/self/exe").symLinkTarget()).path() + "/../multidrop";
};

// Acknowledges one caller's blocks, and returns how many came in a second; 0 if some did not.
double acknowledge(const Socket& listener) {
    Socket line = listener.answer();
    Seconds start{};
    int count = 0;
    for (auto last = line.receive(); last && last != eot; last = line.receive()) {
        if (last != enq && last != etb && last != etx) continue;
        if (last != enq && count++ == 0) start = now();
        line.send(std::array<Byte, 2>{dle, count % 2 == 0 ? Byte{0x70} : Byte{0x61}});
    }
    return count == blocks ? blocks / (now() - start).count() : 0;
}

void pingPong(Socket& listener) {
    Socket line;
    if (!line.call(listener)) return;
    Bytes block(blockSize, 0x40);
    block.front() = stx;
    block.back() = etb;
    for (int count = 0; count < blocks && line.send(block); ++count) line.receive();
}

void submit(benchmark::State& state) {
    const Files files;
    Socket listener;
    const QString line = QString("tcp://127.0.0.1:%1").arg(listener.listenOnLoopback());
    double ours = 0;
    double bare = 0;
    while (state.KeepRunning()) {
        QProcess process;
        process.start(files.program, {"submit", files.deck, "--line", line, "--first-output", "0"});
        ours = std::max(ours, acknowledge(listener));
        process.waitForFinished();
        const std::jthread sender([&listener] { pingPong(listener); });
        bare = std::max(bare, acknowledge(listener));
    }
    if (ours == 0 || bare == 0) return state.SkipWithError("not every block came");
    state.counters["submit_blocks_per_s"] = ours;
    state.counters["bare_blocks_per_s"] = bare;
    state.counters["share_of_bare"] = ours / bare;
}

}  // namespace

// Each figure is the best of its runs.
BENCHMARK(submit)->Iterations(5)->UseRealTime()->Unit(benchmark::kMillisecond);
BENCHMARK_MAIN();
