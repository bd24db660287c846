#include "core/terminals/displaywriter/setup/setup.h"

#include <algorithm>
#include <cmath>

#include "core/codes/text.h"
#include "core/device/error.h"

namespace multidrop::displaywriter {
namespace {

void overrideWith(Settings& stored, const Assignments& overrides) {
    for (const auto& [name, value] : overrides) {
        if (stored.has(name)) stored.set(name, value);
    }
}

double speedOf(Mode mode, const std::string& speed) {
    const auto speeds = speedsOf(mode);
    if (speed == "auto") return *toNumber(speeds.front());
    if (std::ranges::find(speeds, speed) == speeds.end()) {
        throw Error::badInput(protocolName(mode) + " has the speeds " + join(speeds) + ", not " +
                              speed + "; baud sets any other");
    }
    return *toNumber(speed);
}

}  // namespace

Setup Setup::from(Settings stored, Settings modem, const Configuration& configuration) {
    overrideWith(stored, configuration.overrides);
    overrideWith(modem, configuration.overrides);
    const Mode mode = *startstop::modeNamed(stored.text("protocol"));
    checkTerminalId(mode, stored.text("terminal-id"));
    return {.name = stored.text("name"),
            .mode = mode,
            .speed = configuration.coding.baud.value_or(speedOf(mode, stored.text("speed"))),
            .parity = mode == Mode::Tty ? startstop::parityNamed(stored.text("parity"))
                                        : startstop::Parity::Odd,
            .inactivityDisconnect = stored.on("inactivity-disconnect"),
            .eotDisconnect = mode == Mode::Tty && stored.on("eot-disconnect"),
            .echoplex = stored.on("echoplex"),
            .sendAllCodes = mode == Mode::Ibm2741 && stored.on("send-all-codes"),
            .automaticAnswerBack = stored.on("automatic-answer-back"),
            .terminalId = startstop::withControls(stored.text("terminal-id")),
            .switchedNetwork = modem.on("switched-network"),
            .ctsIsCarrier = modem.is("cts-rlsd", "common"),
            .modemPort = modem.text("modem-port")};
}

PageLayout receiveFormat(Settings stored, const Assignments& overrides) {
    overrideWith(stored, overrides);
    PageLayout format{.leftMargin = stored.integer("left-margin"),
                      .rightMargin = stored.integer("right-margin"),
                      .lineSpacing = stored.integer("line-spacing"),
                      .pitch = stored.integer("pitch"),
                      .firstTypingLine = stored.integer("first-typing-line"),
                      .lastTypingLine = stored.integer("last-typing-line"),
                      .header = stored.text("header"),
                      .footer = stored.text("footer")};
    if (format.leftMargin >= format.rightMargin) {
        throw Error::badInput("left-margin must be less than right-margin");
    }
    const bool spaced = std::ranges::count(overrides, "tab-spacing", &Assignment::first) > 0;
    if (spaced || stored.text("tabs").empty()) {
        format.setAllTabs(stored.integer("tab-spacing"));
        return format;
    }
    for (const std::string_view stop : split(stored.text("tabs"), ',')) {
        if (const auto column = toInteger(stop)) format.tabs.set(*column);
    }
    return format;
}

Assignments storedMarginsAndTabs(const PageLayout& format) {
    std::vector<std::string> stops;
    for (int column = 1; column <= PageLayout::columns; ++column) {
        if (format.tabs[column]) stops.push_back(std::to_string(column));
    }
    return {{"left-margin", std::to_string(format.leftMargin)},
            {"right-margin", std::to_string(format.rightMargin)},
            {"tabs", stops.empty() ? "none" : join(stops, ",")}};
}

std::span<const std::string> speedsOf(Mode mode) {
    static const std::vector<std::string> tty{"110", "150", "200", "300", "1200"};
    static const std::vector<std::string> typewriter{"134.5", "300", "1200"};
    return mode == Mode::Tty ? tty : typewriter;
}

void checkTerminalId(Mode mode, std::string_view id) {
    if (mode == Mode::Ibm2741 && startstop::withControls(id).size() > 4) {
        throw Error::badInput("A 2741 terminal ID is up to four characters.");
    }
}

std::string protocolName(Mode mode) {
    if (mode == Mode::Cmc) return "IBM CMC";
    return mode == Mode::Tty ? "TTY" : "2741";
}

std::string speedName(double speed) {
    const long tenths = std::lround(speed * 10);
    return std::to_string(tenths / 10) +
           (tenths % 10 == 0 ? "" : "." + std::to_string(tenths % 10));
}

std::string parityName(startstop::Parity parity) {
    if (parity == startstop::Parity::Even) return "Even";
    return parity == startstop::Parity::Odd ? "Odd" : "None";
}

}  // namespace multidrop::displaywriter
