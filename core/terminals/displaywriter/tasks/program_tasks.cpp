#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/terminals/displaywriter/tasks/task_selection.h"
#include "core/terminals/displaywriter/workstation/common_pages.h"
#include "core/terminals/displaywriter/workstation/menu.h"

namespace multidrop::displaywriter {
namespace {

using Builder = Menu (*)(Workstation& station, std::string_view section);

// Opens a menu, which ENTER closes unless it says otherwise.
std::function<void()> opener(Workstation& station, Builder build, std::string_view section = {}) {
    return [&station, build, section] {
        station.open(menuPage(station, [&station, build, section] {
            Menu menu = build(station, section);
            if (!menu.finished) menu.finished = [&station] { station.close(); };
            return menu;
        }));
    };
}

Mode modeOf(const Settings& setup) {
    return *startstop::modeNamed(setup.text("protocol"));
}

// Figures 18, 19 and 20.
Menu communicationSetup(Workstation& station, std::string_view section) {
    const Settings stored = station.program.read(section);
    const Mode mode = modeOf(stored);
    const Options options(stored, [&station, section, mode](const Assignment& change) {
        if (change.first == "terminal-id") checkTerminalId(mode, change.second);
        station.program.write(section, {change});
    });
    const std::vector<std::string> speeds(speedsOf(mode).begin(), speedsOf(mode).end());
    Menu menu{.title = "COMMUNICATION SETUP",
              .subtitle =
                  "Setup Name: " + stored.text("name") + "        Protocol: " + protocolName(mode),
              .items = {options.numbered("Line Speed", "speed", speeds, speeds),
                        options.yesOrNo("Inactivity Disconnect", "inactivity-disconnect")},
              .firstRow = 7};
    if (mode == Mode::Ibm2741) {
        menu.items.insert(menu.items.end(),
                          {options.yesOrNo("Send All Codes", "send-all-codes"),
                           options.typed("\nTerminal ID", "terminal-id", "Up to four characters")});
    } else if (mode == Mode::Tty) {
        menu.items.insert(menu.items.end(),
                          {options.yesOrNo("EOT Disconnect", "eot-disconnect"),
                           options.yesOrNo("Echoplex", "echoplex"),
                           options.numbered("Parity", "parity", {"Even", "Odd", "None"}),
                           options.typed("\nTerminal ID", "terminal-id", "Up to 31 characters"),
                           options.yesOrNo("Automatic Answer Back", "automatic-answer-back")});
        if (!station.configuration.coding.ownParity) {
            menu.hint =
                "Parity has no effect while parity-bit is ignore. Type an item's letter and press "
                "‹Return›; ‹Return› by itself finishes.";
        }
    }
    return menu;
}

// Figure 17. A setup with no name is unused.
Menu defineSetup(Workstation& station, std::string_view section) {
    const Settings stored = station.program.read(section);
    const Options options(stored, [&station, section, stored](const Assignment& change) {
        Assignments changes{change};
        if (change.first == "protocol" && change.second != stored.text("protocol")) {
            // The other protocol's speed and ID may not do.
            changes.insert(changes.end(), {{"speed", "auto"}, {"terminal-id", ""}});
        }
        station.program.write(section, changes);
    });
    const bool named = !stored.text("name").empty();
    return {.title = "DEFINE SETUP",
            .items = {options.typed("Setup Name", "name", "Up to ten letters or numbers"),
                      options.numbered("\nProtocol", "protocol", {"IBM CMC", "2741", "TTY"})},
            .hint = named
                        ? "Type b and ‹Return› to choose the protocol. ‹Return› by itself goes on."
                        : "Type a and ‹Return›, then a name for the setup.",
            .finished = [&station, section, named] {
                station.close();
                if (named) opener(station, communicationSetup, section)();
            }};
}

// Figure 16.
Menu createOrReviseSetup(Workstation& station, std::string_view /*section*/) {
    Menu menu{.context = "Chg Setup",
              .title = "CREATE OR REVISE SETUP",
              .heading = std::string(setupHeading)};
    for (const std::string_view section : ProgramDiskette::setups) {
        menu.items.push_back(
            {setupLabel(station.program.read(section)), opener(station, defineSetup, section)});
    }
    return menu;
}

// Figure 21.
Menu modemDescription(Workstation& station, std::string_view section) {
    const Options options(station.program, section);
    return {
        .context = "Chg Description",
        .title = "MODEM AND LINE DESCRIPTION",
        .items = {options.yesOrNo("Switched Network", "switched-network"),
                  options.numbered("CTS/RLSD (CB/CF) Option", "cts-rlsd", {"Common", "Separate"}),
                  options.numbered("Modem Port", "modem-port", {"Port 4", "Port 4A", "Port 4B"})}};
}

Menu lineFormat(Workstation& station, std::string_view section) {
    const Options options(station.program, section);
    return {
        .title = "LINE FORMAT",
        .items = {options.numbered("Line Spacing", "line-spacing", {"Single", "Double", "Triple"}),
                  options.numbered("Pitch", "pitch", {"10", "12", "15"})}};
}

Menu pageFormat(Workstation& station, std::string_view section) {
    const Options options(station.program, section);
    return {.title = "PAGE FORMAT",
            .items = {options.typed("First Typing Line", "first-typing-line", "1 - 27"),
                      options.typed("Last Typing Line", "last-typing-line", "28 - 54")}};
}

Menu headerAndFooter(Workstation& station, std::string_view section) {
    const Options options(station.program, section);
    return {.title = "HEADER AND FOOTER",
            .items = {options.typed("Header", "header", "Text; $ is the page number"),
                      options.typed("Footer", "footer", "Text; $ is the page number")}};
}

// Figure 15.
Menu formatSelection(Workstation& station, std::string_view section) {
    const auto margins = [&station, section] {
        station.open(marginsAndTabs(station, receiveFormat(station.program.read(section), {}),
                                    [&station, section](const PageLayout& changed) {
                                        station.program.write(section,
                                                              storedMarginsAndTabs(changed));
                                    }));
    };
    return {.context = "Chg Rcv Fmt Defaults",
            .title = "FORMAT SELECTION",
            .items = {{"Change Line Format", opener(station, lineFormat, section)},
                      {"Change Margins and Tabs", margins},
                      {"Change Page Format", opener(station, pageFormat, section)},
                      {"Change Header and Footer", opener(station, headerAndFooter, section)}}};
}

// Another program diskette is a copy kept among the documents.
void duplicateMachineSetup(Workstation& station) {
    askForDocument(station, {}, [&station](const std::string& name) {
        confirm(station, "replace the setups", [&station, name] {
            station.program.restore(name, toUtf8(station.diskette.text(name)));
            station.say("The machine setup is duplicated from " + name + ".");
        });
    });
}

void duplicateProgramDiskette(Workstation& station) {
    ask(station, "Type name for the copy; press ENTER:",
        "The setups, formats and line description are copied into a document.",
        [&station](const std::string& name) {
            station.diskette.create(trimmed(name), station.program.copy());
            station.say("The program diskette is duplicated.");
        });
}

void eraseProgramDiskette(Workstation& station) {
    confirm(station, "erase the setups and formats", [&station] {
        station.program.erase();
        station.say("The program diskette is erased.");
    });
}

// Figure 14.
Menu programDisketteTasks(Workstation& station) {
    return {
        .context = "Communication",
        .title = "ASYNCHRONOUS COMMUNICATIONS PROGRAM DISKETTE TASKS",
        .items = {{"Change Receive Format Defaults",
                   opener(station, formatSelection, ProgramDiskette::format)},
                  {"Create or Revise Communications Setup", opener(station, createOrReviseSetup)},
                  {"Create or Revise Modem or Line Description",
                   opener(station, modemDescription, ProgramDiskette::modem)},
                  {"\nDuplicate Machine Setup", [&station] { duplicateMachineSetup(station); }},
                  {"Duplicate Program Diskette", [&station] { duplicateProgramDiskette(station); }},
                  {"Erase Program Diskette", [&station] { eraseProgramDiskette(station); }},
                  {"\nGo to Task Selection", [&station] { station.close(); }}},
        .hint = "Type b and ‹Return› to make a setup, or g and ‹Return› to go back.",
        .decorate = [](DisplayImage& image) { image.diskette = "PRODSK"; }};
}

}  // namespace

void openProgramDisketteTasks(Workstation& station) {
    if (!station.printer.idle()) throw Error::failed("Wait until the printing has ended.");
    station.open(menuPage(station, [&station] { return programDisketteTasks(station); }));
}

std::vector<Settings> storedSetups(const ProgramDiskette& program) {
    std::vector<Settings> setups;
    setups.reserve(ProgramDiskette::setups.size());
    for (const std::string_view section : ProgramDiskette::setups) {
        setups.push_back(program.read(section));
    }
    return setups;
}

std::string setupLabel(const Settings& setup) {
    std::string label = setup.text("name");
    if (label.empty()) return "(Unused)";
    label.resize(setupHeading.find("PROTOCOL"), ' ');
    return label + protocolName(modeOf(setup));
}

}  // namespace multidrop::displaywriter
