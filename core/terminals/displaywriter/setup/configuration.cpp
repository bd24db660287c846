#include "core/terminals/displaywriter/setup/configuration.h"

#include "core/protocol/startstop/controls.h"

namespace multidrop::displaywriter {
namespace {

// The settings that were given, and those whose default the line has changed.
Assignments overridesOf(const Settings& settings) {
    Assignments overrides;
    for (const Setting& setting : settings.described()) {
        const std::string& value = settings.text(setting.name);
        if (settings.given(setting.name) || value != setting.defaultValue) {
            overrides.emplace_back(setting.name, value);
        }
    }
    return overrides;
}

startstop::LineEnd lineEndNamed(std::string_view name) {
    if (name == "lf") return startstop::LineEnd::Lf;
    return name == "cr" ? startstop::LineEnd::Cr : startstop::LineEnd::AsSent;
}

}  // namespace

Configuration Configuration::of(const Settings& settings, const LineTraits& line) {
    using std::chrono::milliseconds;
    auto coding = startstop::CodingOptions::of(settings);
    // A stored setup is chosen in place of the mode that the line suggests.
    if (!settings.given("mode") && !settings.text("setup").empty()) coding.givenMode.reset();
    constexpr double programSpeed = 9600;
    if (line.program && !coding.baud && !settings.given("speed")) coding.baud = programSpeed;
    return {
        .coding = coding,
        .setupName = settings.text("setup"),
        .overrides = overridesOf(settings),
        .displayCodes = settings.on("display-codes"),
        .reverseVideo = settings.on("reverse-video"),
        .overstrike = settings.on("overstrike"),
        .followsRemoteEcho = !settings.given("echoplex"),
        .receivedLineEnd = lineEndNamed(settings.text("receive-line-end")),
        .dropsEscapes = settings.is("escape-sequences", "drop"),
        .obeysXOff = settings.has("flow") && settings.is("flow", "software") && !line.realPort,
        .characterDelay = milliseconds(settings.integer("character-delay")),
        .lineDelay = milliseconds(settings.integer("line-delay")),
        .prompt = startstop::withControls(settings.text("wait-for")),
        .unlockAfter = milliseconds(settings.integer("unlock-after")),
        .usesModemSignals = settings.has("modem-signals") && settings.is("modem-signals", "use"),
        .portChecksParity = settings.given("frame") &&
                            settings.text("frame").find_first_of("Nn") == std::string::npos};
}

}  // namespace multidrop::displaywriter
