#pragma once

#include <memory>

#include "core/device/alarm.h"
#include "core/device/terminal.h"
#include "core/media/jobs/job_entry.h"
#include "core/terminals/cdc730/display/display.h"
#include "core/terminals/cdc730/drum/forms_library.h"
#include "core/terminals/cdc730/peripherals/printer.h"
#include "core/terminals/cdc730/peripherals/punch.h"
#include "core/terminals/cdc730/peripherals/reader.h"

namespace multidrop::cdc730 {

// What the Buffer Controller has to work with (3.1.1).
struct Hardware {
    Hardware(const Context& context, const Channel& channel)
        : settings(context.settings),
          equipment(channel.equipment),
          line(context.line),
          changed(channel.changed),
          hopper("Hopper", DeckOptions::from(settings)),
          punch(equipment.punch ? std::make_unique<Punch>(channel, hopper) : nullptr),
          reader(channel, hopper, punch.get()),
          printer(channel),
          forms(drum, core, context.store),
          hopperWatch(hopper.changed.connect(changed)),
          entryWatch(entry.changed.connect(changed)) {}

    const Settings& settings;
    const Equipment& equipment;
    Transmitter& line;
    std::function<void()> changed;  // asks for a scan
    Display display;
    Alarm alarm;
    Hopper hopper;
    std::unique_ptr<Punch> punch;  // null if none is fitted
    Reader reader;
    Printer printer;
    Core core{};
    Drum drum;
    FormsLibrary forms;
    JobEntry entry;
    Subscription hopperWatch;
    Subscription entryWatch;
};

}  // namespace multidrop::cdc730
