#pragma once

#include <span>
#include <string>

#include "core/media/page_layout.h"
#include "core/protocol/startstop/controls.h"
#include "core/terminals/displaywriter/setup/configuration.h"

namespace multidrop::displaywriter {

using startstop::Code;
using startstop::Mode;
namespace control = startstop::control;

// Figures 18 to 21: a communications setup, with the modem and line description.
struct Setup {
    std::string name;
    Mode mode = Mode::Tty;
    double speed = 110;
    startstop::Parity parity = startstop::Parity::Even;
    bool inactivityDisconnect = false;
    bool eotDisconnect = false;
    bool echoplex = false;
    bool sendAllCodes = false;
    bool automaticAnswerBack = false;
    std::u32string terminalId;
    bool switchedNetwork = true;
    bool ctsIsCarrier = true;
    std::string modemPort = "4";

    // What is stored, but with the configuration's overrides. Throws Error.
    static Setup from(Settings stored, Settings modem, const Configuration& configuration);
};

// The Receive Format, overridden in the same way. Throws Error.
PageLayout receiveFormat(Settings stored, const Assignments& overrides);
// The margins and tabs as they are stored.
Assignments storedMarginsAndTabs(const PageLayout& format);

// The values of the `speed` setting that the mode has, the default first.
std::span<const std::string> speedsOf(Mode mode);
// Throws Error if the ID is too long for the mode.
void checkTerminalId(Mode mode, std::string_view id);

// As the menus show them: "IBM CMC", "134.5", "Odd".
std::string protocolName(Mode mode);
std::string speedName(double speed);
std::string parityName(startstop::Parity parity);

}  // namespace multidrop::displaywriter
