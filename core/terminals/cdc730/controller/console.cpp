#include "core/terminals/cdc730/controller/console.h"

#include <algorithm>
#include <bit>

#include "core/terminals/cdc730/drum/drum.h"

namespace multidrop::cdc730 {
namespace {

constexpr const char* stopOnFault = "STOP ON MEMORY PARITY FAULT";
constexpr const char* digitalDisplay = "ERROR CODE";
constexpr std::array deviceLamps{"CARD READER", "PRINTER", "CARD PUNCH", "COMMUNICATION"};

struct Item {
    const char* legend;
    const char* help;
    int row = 0;
    Colour colour = lens::white;
    bool illuminated = false;
};

// clang-format off
// Table 3.3-2.
constexpr auto lamps = std::to_array<Item>({
    {"MEMORY PARITY ERROR", "A word of core had bad parity", 0, lens::red},
    {"DRUM PARITY ERROR", "A word from the drum had bad parity", 0, lens::red},
    {"TEST MODE", "The loader's tracks of the drum can be written", 0, lens::amber},
    {"TIME OUT", "The controller has failed and stopped; press AUTOLOAD", 0, lens::red},
    {"TEMPERATURE WARNING", "The logic chassis is too warm", 0, lens::red},
    {"DRUM FAULT", "A drum transfer failed", 0, lens::red},
    {"PERIPHERAL 1", "Not used with this terminal"},
    {"PERIPHERAL 2", "Not used with this terminal"},
    {"PERIPHERAL 3", "Not used with this terminal"},
    {"CLEAR TO SEND", "The data set is ready to send", 1, lens::green},
    {"CARRIER ON", "The data set has a link to the far end", 1, lens::green},
    {"CARD READER", "The reader is in use, or the error code is its own", 1, lens::amber},
    {"PRINTER", "The printer is in use, or the error code is its own", 1, lens::amber},
    {"CARD PUNCH", "The punch is in use, or the error code is its own", 1, lens::amber},
    {"COMMUNICATION", "The line is in use, or the error code is its own", 1, lens::amber},
});

// Table 3.3-1, in the order of Console::Switch.
constexpr auto consoleSwitches = std::to_array<Item>({
    {"POWER ON", "Turns the controller on; AUTOLOAD and F2 then start it", 2, lens::white, true},
    {"POWER OFF", "Turns the controller, the display and the drum off", 2},
    {"MASTER CLEAR", "Stops the controller and clears its registers and channels", 2},
    {"CHANNEL CLEAR", "Clears the channels: breaks off whatever is on the line", 2},
    {"RUN", "Starts the controller from where it stopped", 2, lens::green, true},
    {"STOP", "Stops the controller", 2},
    {stopOnFault, "While it is down, a memory parity error stops the controller", 2, lens::amber,
     true},
    {"RESET MEMORY PARITY FAULT", "Puts out MEMORY PARITY ERROR", 2},
    {"AUTOLOAD", "Starts the loader; F2 then loads the 2780 emulation", 2, lens::blue},
    {"RESET DRUM PARITY", "Puts out DRUM PARITY ERROR", 2},
});
// clang-format on

Control controlFor(Control::Kind kind, const Item& item) {
    return {.kind = kind,
            .legend = item.legend,
            .help = item.help,
            .colour = item.colour,
            .illuminated = item.illuminated,
            .row = item.row};
}

std::vector<Control> controls(Screen& screen, const std::function<void(Console::Switch)>& pressed) {
    std::vector<Control> all;
    all.reserve(lamps.size() + consoleSwitches.size() + 2);
    for (const Item& lamp : lamps) all.push_back(controlFor(Control::Kind::Lamp, lamp));
    all.push_back({.kind = Control::Kind::Readout,
                   .legend = digitalDisplay,
                   .help = "The error code of the device whose lamp is lit",
                   .colour = lens::amber,
                   .row = 1});
    all.push_back(brightnessKnob(screen, 1));
    all.back().legend = "INTENSITY";
    for (std::size_t i = 0; i < consoleSwitches.size(); ++i) {
        const auto which = static_cast<Console::Switch>(i);
        const bool latches = which == Console::Switch::StopOnParityFault;
        all.push_back(controlFor(latches ? Control::Kind::Switch : Control::Kind::Button,
                                 consoleSwitches[i]));
        all.back().operated = [pressed, which](int) { pressed(which); };
    }
    return all;
}

// Appendix G adds the bits of one digit. The display is decimal, so 8 and 2 show as the 8.
std::string digitsOf(ErrorCode code) {
    std::string digits;
    for (const unsigned shift : {8U, 4U, 0U}) {
        const unsigned digit = code >> shift & 0xFU;
        digits += static_cast<char>('0' + (digit > 9 ? std::bit_floor(digit) : digit));
    }
    return digits;
}

}  // namespace

Console::Console(Clock& clock, Screen& screen, const std::function<void(Switch)>& pressed)
    : panel_("Console", controls(screen, pressed)), alternation_(clock) {}

bool Console::stopsOnParityFault() const {
    return panel_.position(stopOnFault) != 0;
}

void Console::indicate(const Indications& indications) {
    panel_.setLamp(stopOnFault, indications.power && stopsOnParityFault());
    if (indications == shown_) return;
    shown_ = indications;
    const ErrorCode drum = shown_.error(Source::Drum);
    panel_.setLamp("POWER ON", shown_.power);
    panel_.setLamp("RUN", shown_.running);
    panel_.setLamp("MEMORY PARITY ERROR", shown_.memoryParityError);
    panel_.setLamp("DRUM PARITY ERROR", (drum & Drum::blockError) != 0);
    panel_.setLamp("DRUM FAULT", (drum & ~Drum::blockError) != 0);
    panel_.setLamp("TEST MODE", shown_.testMode);
    panel_.setLamp("TIME OUT", shown_.timeOut);
    panel_.setLamp("CLEAR TO SEND", shown_.clearToSend);
    panel_.setLamp("CARRIER ON", shown_.carrier);
    panel_.setLamp("TEMPERATURE WARNING", shown_.temperatureWarning);
    showErrors();
}

// Appendix G: the errors of several devices take turns of two seconds.
void Console::showErrors() {
    const auto& errors = shown_.errors;
    const auto count = std::ranges::count_if(errors, [](ErrorCode code) { return code != 0; });
    while (count > 0 && errors[turn_] == 0) turn_ = (turn_ + 1) % errors.size();
    panel_.setReadout(digitalDisplay, shown_.power ? digitsOf(errors[turn_]) : "");
    for (std::size_t source = 0; source < deviceLamps.size(); ++source) {
        panel_.setLamp(deviceLamps[source],
                       count > 0 ? source == turn_ : shown_.selections[source]);
    }
    if (count < 2) return alternation_.stop();
    if (alternation_.running()) return;
    alternation_.start(2s, [this] {
        turn_ = (turn_ + 1) % shown_.errors.size();
        showErrors();
    });
}

}  // namespace multidrop::cdc730
