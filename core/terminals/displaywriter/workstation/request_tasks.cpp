#include "core/terminals/displaywriter/workstation/request_tasks.h"

#include "core/device/error.h"
#include "core/terminals/displaywriter/workstation/common_pages.h"
#include "core/terminals/displaywriter/workstation/menu.h"

namespace multidrop::displaywriter {
namespace {

std::shared_ptr<Page> queueMenu(Workstation& station, const std::string& title,
                                const std::string& hint, void (PrintQueue::*act)(std::size_t)) {
    return menuPage(station, [&station, title, hint, act] {
        PrintQueue& printer = station.printer;
        Menu menu{.title = title,
                  .subtitle = printer.jobs().empty() ? "The print queue is empty." : "",
                  .heading = "DOCUMENT",
                  .hint = hint + " ‹Return› by itself finishes.",
                  .finished = [&station] { station.close(); },
                  .live = true};
        for (std::size_t i = 0; i < printer.jobs().size(); ++i) {
            const bool printing = i == 0 && printer.printing();
            menu.items.push_back(
                {printer.jobs()[i].name + (printing ? "  (printing)" : ""), [&printer, act, i] {
                     if (i < printer.jobs().size()) (printer.*act)(i);
                 }});
        }
        return menu;
    });
}

Menu requestMenu(Workstation& station, const PageLayout& format) {
    const auto print = [&station, format] {
        askForDocument(station, station.diskette.current(),
                       [&station, format](const std::string& name) {
                           printDocument(station, name, format);
                           station.close();
                       });
    };
    // The task takes the place of this menu.
    const auto leadsTo = [&station](std::function<std::shared_ptr<Page>()> task) {
        return [&station, task = std::move(task)] {
            auto page = task();
            station.close();
            station.open(std::move(page));
        };
    };
    const auto queue = leadsTo([&station] {
        return queueMenu(station, "PRINT QUEUE", "Type a job's letter and ‹Return› to cancel it.",
                         &PrintQueue::cancel);
    });
    const auto order = leadsTo([&station] {
        return queueMenu(station, "CHANGE PRINTING ORDER",
                         "Type a job's letter and ‹Return› to print it next.",
                         &PrintQueue::promote);
    });
    const auto index = leadsTo([&station] {
        return listPage(station, {"INDEX OF DISKETTE CONTENTS", indexOfContents(station.diskette)});
    });
    const auto release = [&station](bool released, const std::string& message) {
        return [&station, released, message] {
            station.printer.setReleased(released);
            station.close();
            station.say(message);
        };
    };
    const auto element = [] { throw Error::failed("No job is waiting for an element."); };
    return {.title = "REQUEST TASKS",
            .items = {{"Print Document", print},
                      {"Display Print Queue or Cancel Print Job", queue},
                      {"Change Printing Order", order},
                      {"\nDisplay Index of Diskette Contents", index},
                      {"\nPrint With Element Now on Printer", element},
                      {"\nRequest Printer", release(false, "The printer is available.")},
                      {"Release Printer", release(true, "The printer is released.")}}};
}

}  // namespace

std::shared_ptr<Page> requestTasks(Workstation& station, const PageLayout& format) {
    return menuPage(station, [&station, format] { return requestMenu(station, format); });
}

void printDocument(Workstation& station, const std::string& name, const PageLayout& format) {
    if (name == station.documentInUse) {
        throw Error::failed(name + " cannot be printed until History Store is OFF.");
    }
    station.printer.add({name, format});
    station.say(name + " is in the print queue." +
                (station.printer.released() ? " Request the printer." : ""));
}

std::vector<std::string> indexOfContents(const Diskette& diskette) {
    std::vector<std::string> lines{"Diskette Name: " + diskette.label(), ""};
    for (const std::string& name : diskette.documents()) lines.push_back("   " + name);
    if (lines.size() == 2) lines.emplace_back("There are no documents.");
    return lines;
}

}  // namespace multidrop::displaywriter
