#include <algorithm>

#include "core/terminals/cdc730/operator.h"

namespace multidrop::cdc730 {
namespace {

constexpr const char* submenu = "Faults";

Action simple(std::string name, std::string title, std::string help, std::function<void()> run) {
    return {std::move(name),
            std::move(title),
            std::move(help),
            [run = std::move(run)](const Settings&) { run(); },
            {},
            submenu};
}

Action failure(std::string name, std::string title, std::span<const Fault> faults,
               std::function<void(ErrorCode)> fail) {
    std::vector<std::string> names;
    for (const Fault& fault : faults) names.emplace_back(fault.name);
    const auto run = [faults, fail = std::move(fail)](const Settings& fields) {
        fail(std::ranges::find(faults, fields.text("fault"), &Fault::name)->code);
    };
    return {std::move(name),
            std::move(title),
            "Gives the device one of the manual's error codes",
            run,
            {Setting::choice("fault", std::move(names), "what goes wrong")},
            submenu};
}

Action controllerFailure(Controller& controller) {
    // In the order of Controller::Failure.
    const std::vector<std::string> names{"memory-parity", "drum-parity", "drum-power",
                                         "time-out",      "warm",        "overheated"};
    const auto run = [&controller, names](const Settings& fields) {
        const auto found = std::ranges::find(names, fields.text("fault"));
        controller.fail(static_cast<Controller::Failure>(found - names.begin()));
    };
    return {"controller-fault",
            "Controller Fault",
            "Lights one of the console's warning lamps, with all that follows from it",
            run,
            {Setting::choice("fault", names, "what goes wrong")},
            submenu};
}

}  // namespace

std::vector<Action> faultActions(Hardware& hardware, Controller& controller) {
    Reader& reader = hardware.reader;
    Printer& printer = hardware.printer;
    std::vector<Action> all{
        simple("card-jam", "Jam the Reader", "Stops the reader with a jam at the read station",
               [&reader] { reader.drive().fail(Reader::jam); }),
        simple("out-of-paper", "Run Out of Paper", "Stops the printer with a paper fault",
               [&printer] { printer.fail(Printer::paperFault); }),
        simple("load-paper", "Load Paper", "Puts a paper fault right; then press START",
               [&printer] { printer.mechanism().mend(Printer::paperFault); }),
        failure("reader-fault", "Reader Fault", reader.faults(),
                [&reader](ErrorCode fault) { reader.drive().fail(fault); }),
        failure("printer-fault", "Printer Fault", printer.faults(),
                [&printer](ErrorCode fault) { printer.fail(fault); }),
    };
    if (Punch* punch = hardware.punch.get()) {
        all.push_back(failure("punch-fault", "Punch Fault", Punch::faults(),
                              [punch](ErrorCode fault) { punch->mechanism().fail(fault); }));
    }
    all.push_back(controllerFailure(controller));
    all.push_back(simple("repair", "Repair",
                         "Does what the engineer would: mends the printer and the drum, and "
                         "cleans the air filters",
                         [&] {
                             printer.mechanism().mend();
                             hardware.drum.faults = 0;
                             controller.coolDown();
                         }));
    all.push_back(simple("test-mode", "Test Mode Switch",
                         "Turns the switch inside the controller that lets the loader's tracks "
                         "be written",
                         [&hardware] { hardware.drum.testMode = !hardware.drum.testMode; }));
    return all;
}

}  // namespace multidrop::cdc730
