#include "core/terminals/cdc730/peripherals/equipment.h"

namespace multidrop::cdc730 {

Equipment Equipment::of(const Settings& settings) {
    PrinterModel printer = PrinterModel::Cl896;
    if (settings.is("printer", "cl320")) printer = PrinterModel::Cl320;
    if (settings.is("printer", "9322-4")) printer = PrinterModel::Tape9322;
    return {
        .markIIReader = settings.is("reader", "mark-ii"),
        .printer = printer,
        .punch = settings.on("punch"),
        .greenbar = settings.is("paper", "greenbar"),
        .formatTape = FormsTable::parse(settings.text("format-tape")),
        .formsTable = settings.given("fcm") ? std::optional(settings.integer("fcm")) : std::nullopt,
        .accepts3780 = settings.on("accept-3780"),
        .keepsPunchSeparators = settings.is("punch-separators", "keep"),
        .rtsIsFree = settings.has("modem-signals") && settings.is("modem-signals", "use") &&
                     settings.is("flow", "none")};
}

}  // namespace multidrop::cdc730
