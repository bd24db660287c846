#pragma once

#include <functional>
#include <memory>

#include "core/device/host.h"
#include "core/line/wire.h"

namespace multidrop {

// A built-in host, and what it needs to run in the terminal's own process.
struct BuiltInHost {
    HostKind kind;
    LineTraits traits;  // of the host's end of the line
    // The host gets every setting that it shares with the terminal by name, and then these. They
    // are asked for again when the terminals change.
    std::function<Assignments()> settings;
    std::unique_ptr<Dialler> dialler;
    std::unique_ptr<JobRunner> jobRunner;
};

enum class HostLife {
    AllCalls,  // it keeps its files and its waiting output between calls
    OneCall,   // hanging up destroys it, and so ends all that it started
};

// A built-in host on a line of its own, back to back with the terminal's. `terminal` must outlive
// the wire. Throws Error if the host cannot be made.
std::unique_ptr<Wire> makeHostWire(std::function<BuiltInHost()> describe, HostLife life,
                                   const Settings& terminal, Clock& clock);

}  // namespace multidrop
