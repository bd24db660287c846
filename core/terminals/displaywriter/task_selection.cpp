#include "core/terminals/displaywriter/task_selection.h"

#include <algorithm>

#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/terminals/displaywriter/menu.h"
#include "core/terminals/displaywriter/program_tasks.h"
#include "core/terminals/displaywriter/request_tasks.h"
#include "core/terminals/displaywriter/session.h"

namespace multidrop::displaywriter {
namespace {

bool unused(const Settings& setup) {
    return setup.text("name").empty();
}

bool onDemoLine(const Workstation& station) {
    return station.context.line.kind() == LineKind::Demo;
}

Settings setupOf(const Assignments& options) {
    Settings setup = ProgramDiskette::blank(ProgramDiskette::setups.front());
    for (const auto& [name, value] : options) setup.set(name, value);
    return setup;
}

// Until the operator has defined one, the built-in host comes with two.
std::vector<Settings> offeredSetups(const Workstation& station) {
    std::vector<Settings> setups = storedSetups(station.program);
    if (onDemoLine(station) && std::ranges::all_of(setups, unused)) {
        setups[0] = setupOf({{"name", "DEMO1"}, {"protocol", "tty"}, {"speed", "1200"}});
        setups[1] = setupOf({{"name", "DEMO2"}, {"protocol", "2741"}, {"speed", "1200"}});
    }
    return setups;
}

void startSession(Workstation& station, const Settings& stored, bool warm) {
    if (unused(stored)) throw Error::badInput("That setup is unused.");
    const Settings modem = station.program.read(ProgramDiskette::modem);
    station.show(std::make_shared<Session>(station,
                                           Setup::from(stored, modem, station.context.settings),
                                           station.defaultFormat(), warm));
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
    menu.hint = first == std::ssize(setups)
                    ? "No setup is defined yet. Type e and Return, then choose c and b to make one."
                    : "Type " + std::string(ProgramDiskette::setups[first]) +
                          ", or another setup's letter, and press Return to go on line.";
    return menu;
}

void showSetupSelection(Workstation& station) {
    station.show(menuPage(station, [&station] { return setupSelection(station); }));
}

void copyDocument(Workstation& station, bool keepOriginal) {
    askForDocument(station, station.diskette.current(), [=, &station](const std::string& name) {
        ask(station, "Type new document name; press ENTER:", "Type a name that is not in use.",
            [=, &station](const std::string& newName) {
                station.diskette.create(trimmed(newName), station.diskette.content(name));
                if (!keepOriginal) station.diskette.remove(name);
                station.say(name + (keepOriginal ? " is duplicated." : " is renamed."));
            });
    });
}

void deleteDocument(Workstation& station) {
    askForDocument(station, {}, [&station](const std::string& name) {
        confirm(station, "delete the document", [&station, name] {
            station.diskette.remove(name);
            station.say(name + " is deleted.");
        });
    });
}

Menu workDisketteTasks(Workstation& station) {
    const auto printIndex = [&station] {
        const std::string index = join(indexOfContents(station.diskette), "\n");
        station.printer.add({"The index", station.defaultFormat(), fromUtf8(index)});
    };
    return {.context = "Work Diskette",
            .title = "WORK DISKETTE TASKS",
            .items = {{"Delete Document", [&station] { deleteDocument(station); }},
                      {"Duplicate Document", [&station] { copyDocument(station, true); }},
                      {"Change Document Name", [&station] { copyDocument(station, false); }},
                      {"Print Index of Diskette Contents", printIndex},
                      {"\nGo to Task Selection", [&station] { station.close(); }}}};
}

Menu taskSelection(Workstation& station) {
    const auto absent = [](const std::string& tasks) {
        return [tasks] { throw Error::failed(tasks + " are not on this diskette."); };
    };
    const auto work = [&station] {
        station.open(menuPage(station, [&station] { return workDisketteTasks(station); }));
    };
    const auto request = [&station](Keystroke key) {
        if (key.function != Function::Request) return false;
        station.open(requestTasks(station, station.defaultFormat()));
        return true;
    };
    return {.title = "TASK SELECTION",
            .items = {{"Typing Tasks: not on this diskette", absent("Typing Tasks")},
                      {"\nWork Diskette Tasks:\n"
                       "  Delete or Duplicate Documents, Change Document Name,\n"
                       "  Print Index of Diskette Contents",
                       work},
                      {"\nProgram Diskette Tasks:\n"
                       "  Communications Setups, Default Formats, Modem and Line\n"
                       "  Description, Duplicate and Erase Program Diskette",
                       [&station] { openProgramDisketteTasks(station); }},
                      {"\nSpelling Tasks: not on this diskette", absent("Spelling Tasks")},
                      {"\nFeature Tasks:\n  Asynchronous Communication",
                       [&station] { showSetupSelection(station); }}},
            .hint = "Type e and press Return to start communicating.",
            .keys = request,
            .firstRow = 5};
}

void startMode(Workstation& station, const std::string& mode) {
    const Settings& settings = station.context.settings;
    Settings modem = ProgramDiskette::blank(ProgramDiskette::modem);
    Settings format = ProgramDiskette::blank(ProgramDiskette::format);
    try {
        modem = station.program.read(ProgramDiskette::modem);
        format = station.program.read(ProgramDiskette::format);
    } catch (const Error& error) {
        station.say(error.what());
    }
    station.show(std::make_shared<Session>(
        station, Setup::from(setupOf({{"protocol", mode}}), modem, settings),
        receiveFormat(format, settings), true));
}

}  // namespace

void showTaskSelection(Workstation& station) {
    station.show(menuPage(station, [&station] { return taskSelection(station); }));
}

void endSession(Workstation& station) {
    try {
        showSetupSelection(station);
    } catch (const Error&) {
        showTaskSelection(station);
        throw;
    }
}

void switchOn(Workstation& station) {
    const Settings& settings = station.context.settings;
    const std::string& wanted = settings.text("setup");
    if (!settings.is("mode", "menu")) {
        if (!wanted.empty()) throw Error::badInput("give mode or setup, not both");
        return startMode(station, settings.text("mode"));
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
