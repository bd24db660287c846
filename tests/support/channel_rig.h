#pragma once

#include "core/device/station.h"
#include "core/device/store.h"
#include "core/device/vector_screen.h"
#include "core/protocol/channel/frame.h"
#include "core/terminals/ibm2250/model.h"
#include "tests/support/test_line.h"

namespace multidrop {

// A 2840 whose channel is the test.
struct ChannelRig {
    explicit ChannelRig(const Assignments& assignments = {})
        : settings(ibm2250::model().settings, assignments),
          terminal(ibm2250::model().create({settings, clock, line, store, store})) {
        line.connect(*terminal);
    }

    Station& station(std::size_t unit = 0) const { return terminal->stations()[unit]; }
    VectorScreen& screen(std::size_t unit = 0) const {
        return *station(unit).first<VectorScreen>();
    }

    void load(std::string_view text) const { station().loader.load({"test", asBytes(text)}); }
    void command(Byte code, Bytes data, Byte unit = 0) const {
        terminal->receive(
            channel::Frame{.unit = unit, .code = code, .data = std::move(data)}.encoded());
    }

    Settings settings;
    ManualClock clock;
    TestLine line{clock};
    MemoryStore store;
    std::unique_ptr<Terminal> terminal;
};

}  // namespace multidrop
