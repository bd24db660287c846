#pragma once

#include <optional>

#include "core/device/settings.h"
#include "core/terminals/cdc730/peripherals/forms_table.h"

namespace multidrop::cdc730 {

// What is fitted, as the settings give it. The options that patch cards change are Parameters.
struct Equipment {
    enum class PrinterModel { Cl896, Cl320, Tape9322 };

    static Equipment of(const Settings& settings);

    bool markIIReader;  // else the 410
    PrinterModel printer;
    bool punch;
    bool greenbar;
    std::optional<FormsTable> formatTape;  // empty for the standard one
    std::optional<int> formsTable;         // the one to start with, if it was given
    bool accepts3780;
    bool keepsPunchSeparators;
    bool rtsIsFree;  // the port's RTS is wired, and not in use for flow control
};

}  // namespace multidrop::cdc730
