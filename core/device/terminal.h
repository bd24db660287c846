#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include <optional>
#include "core/device/host.h"
#include "core/device/settings.h"
#include "core/device/transmitter.h"

namespace multidrop {

class Clock;
class Station;
class Store;
struct Protocol;

// A control unit: one drop on a line.
class Terminal : public Endpoint {
public:
    // The stations and their parts last as long as the terminal.
    virtual std::span<Station> stations() = 0;
    // Prints and punches at once whatever has been acknowledged, as the program is ending.
    virtual void finishOutput() {}
    // Called when a live setting, or one of the line's, has a new value in Context::settings.
    virtual void settingsChanged() {}
    // Called on a new terminal that replaces `old`, of the same model, because other settings have
    // changed. Paper and cards are moved for it; here it takes what else the user would miss.
    virtual void takeOver(Terminal& /*old*/) {}
    // Called when the user asks a dialog for a connection. A terminal that waits for its operator
    // to start a session starts one, if its settings say which.
    virtual void goOnLine() {}
};

// All that a terminal knows of the world. Each member outlives the terminal.
struct Context {
    const Settings& settings;
    Clock& clock;
    Transmitter& line;
    Store& store;     // the model's own: setups, forms tables
    Store& diskette;  // the user's documents: the `diskette` setting's folder, if there is one
};

// A terminal's entry in the catalogue. Its first-steps page is resources/help/ID.md.
struct Model {
    std::string id;
    std::string title;
    std::string summary;            // one sentence, for the start page
    std::vector<Setting> settings;  // its own; those of the line are added to them
    // Makes the terminal. Throws Error if the settings contradict each other.
    std::unique_ptr<Terminal> (*create)(const Context& context) = nullptr;
    const Protocol* protocol = nullptr;

    // The host on the `demo` line. It gets every setting that it shares with the terminal by
    // name, and then `demoSettings`, if there is such a function.
    std::string demoHost;
    Assignments (*demoSettings)(const Settings& settings) = nullptr;
    // Script verbs that make a good picture on the `demo` line, for the start page.
    std::string demoScript;

    // The host on a `bridge:` line, if the model has one. It gets its settings as `demoHost` does.
    std::string bridgeHost;
    // Set for a model that any plain-text program can drive: on `exec:` it gets an ordinary pty.
    std::optional<TerminalType> terminalType;

    // On a line with several drops: the addresses that it answers to, in words, and the
    // settings that give it the nth address, counting from 1.
    std::vector<std::string> (*addresses)(const Settings& settings) = nullptr;
    Assignments (*nthAddress)(int n) = nullptr;
};

}  // namespace multidrop
