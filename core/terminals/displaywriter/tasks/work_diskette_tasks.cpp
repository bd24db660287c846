#include "core/terminals/displaywriter/tasks/work_diskette_tasks.h"

#include "core/codes/text.h"
#include "core/terminals/displaywriter/workstation/menu.h"
#include "core/terminals/displaywriter/workstation/prompt.h"
#include "core/terminals/displaywriter/workstation/request_tasks.h"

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

}  // namespace

void openWorkDisketteTasks(Workstation& station) {
    station.open(menuPage(station, [&station] { return workDisketteTasks(station); }));
}

}  // namespace multidrop::displaywriter
