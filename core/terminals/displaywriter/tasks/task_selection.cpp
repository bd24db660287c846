#include "core/terminals/displaywriter/tasks/task_selection.h"

#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/terminals/displaywriter/tasks/setup_selection.h"
#include "core/terminals/displaywriter/workstation/common_pages.h"
#include "core/terminals/displaywriter/workstation/menu.h"
#include "core/terminals/displaywriter/workstation/request_tasks.h"
#include "core/terminals/displaywriter/workstation/workstation.h"

namespace multidrop::displaywriter {
namespace {

void copyDocument(Workstation& station, bool keepOriginal) {
    askForDocument(station, station.diskette.current(), [=, &station](const std::string& name) {
        ask(station, "Type new document name; press ENTER:", "Type a name that is not in use.",
            [=, &station](const std::string& newName) {
                if (keepOriginal) {
                    station.diskette.create(trimmed(newName), station.diskette.content(name));
                } else {
                    station.diskette.rename(name, trimmed(newName));
                }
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

// Figure 7, item b.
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
    const auto spelling = [] { throw Error::failed("Spelling Tasks are not on this diskette."); };
    const auto typing = [&station] {
        station.say("Typing Tasks are not on this diskette. Write in the Diskette pane instead.");
        station.diskette.requestEditor();
    };
    const auto workDiskette = [&station] {
        station.open(menuPage(station, [&station] { return workDisketteTasks(station); }));
    };
    const auto request = [&station](Keystroke key) {
        if (key.function != Function::Request) return false;
        station.open(requestTasks(station, station.defaultFormat()));
        return true;
    };
    return {.title = "TASK SELECTION",
            .items = {{"Typing Tasks: in the Diskette pane, beside the machine", typing},
                      {"\nWork Diskette Tasks:\n"
                       "  Delete or Duplicate Documents, Change Document Name,\n"
                       "  Print Index of Diskette Contents",
                       workDiskette},
                      {"\nProgram Diskette Tasks:\n"
                       "  Communications Setups, Default Formats, Modem and Line\n"
                       "  Description, Duplicate and Erase Program Diskette",
                       [&station] { openProgramDisketteTasks(station); }},
                      {"\nSpelling Tasks: not on this diskette", spelling},
                      {"\nFeature Tasks:\n  Asynchronous Communication",
                       [&station] { showSetupSelection(station); }}},
            .hint =
                "Type e and press ‹Return› to start communicating. Type a to write a letter in the "
                "Diskette pane.",
            .keys = request,
            .firstRow = 5};
}

}  // namespace

void showTaskSelection(Workstation& station) {
    station.show(menuPage(station, [&station] { return taskSelection(station); }));
}

}  // namespace multidrop::displaywriter
