#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include <optional>
#include "core/device/settings.h"
#include "core/device/transmitter.h"

namespace multidrop {

class Clock;
class Store;
struct Protocol;

// What a program on a pty is told about its terminal.
struct TerminalType {
    std::string name = "dumb";  // for TERM
    int rows = 24;
    int columns = 80;
};

// Calls the host that --to or a `bridge:` line names.
class Dialler {
public:
    virtual ~Dialler() = default;

    // A new unpaced line, being dialled. `endpoint` gets Connected, or Disconnected if the call
    // fails. Destroy the line before the endpoint, and never from within the endpoint's calls.
    virtual std::unique_ptr<Transmitter> call(Endpoint& endpoint, const TerminalType& terminal) = 0;
};

// Gives jobs, one at a time, to the command or host that --run or a `bridge:` line names.
class JobRunner {
public:
    struct Result {
        std::string output;         // standard output and standard error
        std::string failure;        // empty, or why it did not end with status 0
        std::optional<int> status;  // the exit status, if it ran to its end
    };

    virtual ~JobRunner() = default;
    virtual void run(std::string input, std::function<void(const Result&)> done) = 0;
};

// All that a built-in host knows of the world. Each member outlives the host.
struct HostContext {
    const Settings& settings;
    Clock& clock;
    Transmitter& line;
    Store& store;
    // Writes a line of the host's log: standard output under `multidrop host`.
    std::function<void(const std::string& event)> log;
    Dialler* dialler = nullptr;      // with --to
    JobRunner* jobRunner = nullptr;  // with --run
};

// A built-in host's entry in the catalogue.
struct HostKind {
    std::string id;
    std::string summary;
    std::vector<Setting> settings;
    // Throws Error if the settings or options will not do.
    std::unique_ptr<Endpoint> (*create)(const HostContext& context) = nullptr;
    const Protocol* protocol = nullptr;
    bool takesTo = false;
    bool takesRun = false;
    // Settings that a terminal takes too, if this host is its bridge. The value `auto` is not
    // passed on.
    std::vector<Setting> bridgeSettings;
};

}  // namespace multidrop
