#include "core/terminals/displaywriter/tasks/setup_selection.h"

#include <algorithm>

#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/terminals/displaywriter/communication/communication_task.h"
#include "core/terminals/displaywriter/tasks/task_selection.h"
#include "core/terminals/displaywriter/workstation/menu.h"

namespace multidrop::displaywriter {
namespace {

bool unused(const Settings& setup) {
    return setup.text("name").empty();
}

Settings setupOf(const Assignments& options) {
    Settings setup = ProgramDiskette::blank(ProgramDiskette::setups.front());
    for (const auto& [name, value] : options) setup.set(name, value);
    return setup;
}

// Until the operator has defined one, the built-in host comes with two.
std::vector<Settings> offeredSetups(const Workstation& station) {
    std::vector<Settings> setups = storedSetups(station.program);
    if (station.context.line.traits().builtInHost && std::ranges::all_of(setups, unused)) {
        setups[0] = setupOf({{"name", "DEMO1"}, {"protocol", "tty"}, {"speed", "1200"}});
        setups[1] = setupOf({{"name", "DEMO2"}, {"protocol", "2741"}, {"speed", "1200"}});
    }
    return setups;
}

// The task menu is shown if the setups cannot be read.
void endSession(Workstation& station) {
    try {
        showSetupSelection(station);
    } catch (const Error&) {
        showTaskSelection(station);
        throw;
    }
}

void startSession(Workstation& station, const Settings& stored, bool warm) {
    if (unused(stored)) throw Error::badInput("That setup is unused.");
    StoredSetup sections{stored, station.program.read(ProgramDiskette::modem),
                         station.program.read(ProgramDiskette::format)};
    station.show(
        std::make_shared<CommunicationTask>(station, std::move(sections), warm, endSession));
}

Menu setupSelection(Workstation& station) {
    const std::vector<Settings> setups = offeredSetups(station);
    const auto leave = [&station] { showTaskSelection(station); };
    Menu menu{.context = "Communication",
              .title = "ASYNCHRONOUS COMMUNICATION SETUP SELECTION",
              .heading = std::string(setupHeading),
              .cancelled = leave};
    for (const Settings& setup : setups) {
        menu.items.push_back(
            {setupLabel(setup), [&station, setup] { startSession(station, setup, false); }});
    }
    menu.items.push_back({"\nGo to Task Selection", leave});
    const auto first = std::ranges::find_if_not(setups, unused) - setups.begin();
    menu.hint =
        first == std::ssize(setups)
            ? "No setup is defined yet. Type e and ‹Return›, then choose c and b to make one."
            : "Type " + std::string(ProgramDiskette::setups[first]) +
                  ", or another setup's letter, and press ‹Return› to go on line.";
    return menu;
}

void startMode(Workstation& station, Mode mode) {
    StoredSetup sections{setupFor(mode), ProgramDiskette::blank(ProgramDiskette::modem),
                         ProgramDiskette::blank(ProgramDiskette::format)};
    try {
        sections.modem = station.program.read(ProgramDiskette::modem);
        sections.format = station.program.read(ProgramDiskette::format);
    } catch (const Error& error) {
        station.say(error.what());
    }
    station.show(
        std::make_shared<CommunicationTask>(station, std::move(sections), true, endSession));
}

}  // namespace

void showSetupSelection(Workstation& station) {
    station.show(menuPage(station, [&station] { return setupSelection(station); }));
}

void switchOn(Workstation& station) {
    const std::string& wanted = station.configuration.setupName;
    if (const auto mode = station.configuration.coding.givenMode) {
        if (!wanted.empty()) throw Error::badInput("give mode or setup, not both");
        return startMode(station, *mode);
    }
    if (wanted.empty()) return showTaskSelection(station);
    std::vector<std::string> names;
    for (const Settings& setup : offeredSetups(station)) {
        if (upperCase(setup.text("name")) == upperCase(wanted)) {
            return startSession(station, setup, true);
        }
        if (!unused(setup)) names.push_back(setup.text("name"));
    }
    throw Error::badInput("there is no setup '" + wanted + "'; " +
                          (names.empty() ? "none is stored" : "there are " + join(names)));
}

}  // namespace multidrop::displaywriter
