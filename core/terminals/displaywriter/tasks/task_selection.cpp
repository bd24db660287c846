#include "core/terminals/displaywriter/tasks/task_selection.h"

#include "core/device/error.h"
#include "core/terminals/displaywriter/tasks/program_tasks.h"
#include "core/terminals/displaywriter/tasks/setup_selection.h"
#include "core/terminals/displaywriter/tasks/work_diskette_tasks.h"
#include "core/terminals/displaywriter/workstation/menu.h"
#include "core/terminals/displaywriter/workstation/request_tasks.h"

namespace multidrop::displaywriter {
namespace {

Menu taskSelection(Workstation& station) {
    const auto spelling = [] { throw Error::failed("Spelling Tasks are not on this diskette."); };
    const auto typing = [&station] {
        station.say("Typing Tasks are not on this diskette. Write in the Diskette pane instead.");
        station.diskette.requestEditor();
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
                       [&station] { openWorkDisketteTasks(station); }},
                      {"\nProgram Diskette Tasks:\n"
                       "  Communications Setups, Default Formats, Modem and Line\n"
                       "  Description, Duplicate and Erase Program Diskette",
                       [&station] { openProgramDisketteTasks(station); }},
                      {"\nSpelling Tasks: not on this diskette", spelling},
                      {"\nFeature Tasks:\n  Asynchronous Communication",
                       [&station] { showSetupSelection(station); }}},
            .hint = "Type e and press Return to start communicating, or a to write a letter.",
            .keys = request,
            .firstRow = 5};
}

}  // namespace

void showTaskSelection(Workstation& station) {
    station.show(menuPage(station, [&station] { return taskSelection(station); }));
}

}  // namespace multidrop::displaywriter
