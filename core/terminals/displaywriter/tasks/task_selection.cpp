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
    const auto absent = [](const std::string& tasks) {
        return [tasks] { throw Error::failed(tasks + " are not on this diskette."); };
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
                       [&station] { openWorkDisketteTasks(station); }},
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

}  // namespace

void showTaskSelection(Workstation& station) {
    station.show(menuPage(station, [&station] { return taskSelection(station); }));
}

}  // namespace multidrop::displaywriter
