#pragma once

#include "core/device/decoder.h"
#include "core/device/host.h"
#include "core/device/station.h"
#include "core/device/store.h"
#include "core/device/terminal.h"
#include "core/line/tap.h"
#include "tests/fuzz/input.h"
#include "tests/support/test_line.h"

namespace multidrop::fuzz {

// Takes a byte for the pace and a count, and then a setting and a value so many times.
Settings chooseSettings(const std::vector<Setting>& own, Input& input);

// A terminal's or a host's whole world. After the settings, each byte of the input is a step:
//   00 to 7F  so many characters and one more come on the line
//   80 to 9F  time passes
//   A0 to A2  the call ends or begins; a break; a damaged character
//   A3        the LRC of what has come since STX, which chance would seldom hit
//   A4 to FF  the operator acts, or a host hears from its far host or its job
class Bench final : Dialler, JobRunner {
public:
    Bench(const std::vector<Setting>& own, const Protocol& protocol, Input& input);
    ~Bench() override;

    // Each gives nothing if the settings are refused.
    std::unique_ptr<Terminal> create(const Model& model);
    std::unique_ptr<Endpoint> create(const HostKind& kind);
    // `station` is null for a host.
    void run(Endpoint& endpoint, Station* station);

    ManualClock& clock() { return clock_; }
    Store& store() { return store_; }

private:
    class FarCall;

    std::unique_ptr<Transmitter> call(Endpoint& endpoint, const TerminalType& terminal) override;
    void run(std::string input, std::function<void(const Result&)> done) override;
    void step(Endpoint& endpoint, Station* station);
    void deliver(Endpoint& endpoint, ByteSpan characters);
    void answerHost();

    Input& input_;
    Settings settings_;
    ManualClock clock_;
    TestLine line_{clock_};
    MemoryStore store_;
    MemoryStore diskette_;
    Tap tap_{clock_};
    Subscription explaining_;
    Direction receives_ = Direction::FromHost;
    Byte lrc_ = 0;
    std::vector<FarCall*> calls_;
    std::function<void(const Result&)> jobDone_;
};

}  // namespace multidrop::fuzz
