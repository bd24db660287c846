#include "core/terminals/displaywriter/setup/configuration.h"

namespace multidrop::displaywriter {

Configuration Configuration::of(const Settings& settings) {
    using std::chrono::milliseconds;
    return {
        .coding = startstop::CodingOptions::of(settings),
        .setupName = settings.text("setup"),
        .overrides = settings.assignments(),
        .displayCodes = settings.on("display-codes"),
        .reverseVideo = settings.on("reverse-video"),
        .overstrike = settings.on("overstrike"),
        .lineDelay = milliseconds(settings.integer("line-delay")),
        .unlockAfter = milliseconds(settings.integer("unlock-after")),
        .usesModemSignals = settings.has("modem-signals") && settings.is("modem-signals", "use"),
        .portChecksParity = settings.given("frame") &&
                            settings.text("frame").find_first_of("Nn") == std::string::npos};
}

}  // namespace multidrop::displaywriter
