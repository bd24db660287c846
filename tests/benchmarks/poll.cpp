// The round trip of a poll to `multidrop script` over TCP, beside that of a bare loopback echo.
#include <benchmark/benchmark.h>

#include <QFileInfo>
#include <QProcess>
#include <algorithm>
#include <chrono>
#include <thread>

#include "tests/support/socket.h"

namespace {

using namespace multidrop;
using Sequence = std::array<Byte, 4>;

constexpr Byte eot = 0x04;
constexpr int batch = 500;

// Adds a batch of round trips, in microseconds. False if one was not answered with `last`.
bool measure(Socket& line, const Sequence& poll, Byte last, std::vector<double>& times) {
    for (int count = 0; count < batch; ++count) {
        const auto start = std::chrono::steady_clock::now();
        if (!line.send(poll) || line.receive() != last) return false;
        const std::chrono::duration<double, std::micro> time =
            std::chrono::steady_clock::now() - start;
        times.push_back(time.count());
    }
    return true;
}

double median(std::vector<double>& times) {
    const auto middle = times.begin() + std::ssize(times) / 2;
    std::ranges::nth_element(times, middle);
    return *middle;
}

void echo(Socket& listener) {
    Socket line;
    if (!line.call(listener)) return;
    while (const auto last = line.receive()) line.send({&*last, 1});
}

void poll(benchmark::State& state, const char* model, Sequence sequence) {
    Socket listener;
    const QString address = QString("tcp://127.0.0.1:%1").arg(listener.listenOnLoopback());
    // The script waits for its first verb, and serves the line meanwhile.
    QProcess process;
    process.start(QFileInfo(QFileInfo("/proc/self/exe").symLinkTarget()).path() + "/../multidrop",
                  {"script", model, "--line", address, "--set", "pace=fast"});
    Socket terminal = listener.answer();
    const std::jthread echoer([&listener] { echo(listener); });
    Socket bare = listener.answer();

    std::vector<double> ours;
    std::vector<double> echoes;
    bool answered = true;
    while (state.KeepRunning()) {
        answered = answered && measure(terminal, sequence, eot, ours) &&
                   measure(bare, sequence, sequence.back(), echoes);
    }
    process.closeWriteChannel();
    process.waitForFinished();
    if (!answered) return state.SkipWithError("a poll was not answered");
    state.counters["poll_us"] = median(ours);
    state.counters["echo_us"] = median(echoes);
    state.counters["times_echo"] = median(ours) / median(echoes);
}

}  // namespace

// Medians. The batches alternate, so that both meet the same load.
BENCHMARK_CAPTURE(poll, ibm2265, "ibm2265", Sequence{eot, 0x20, 0x30, 0x20})
    ->Iterations(40)
    ->UseRealTime();
BENCHMARK_CAPTURE(poll, sd1110, "sd1110", Sequence{eot, 0x41, 0x21, 0x20})
    ->Iterations(40)
    ->UseRealTime();
BENCHMARK_MAIN();
