#pragma once

#include <optional>
#include <string_view>

#include "core/terminals/cdc730/controlware/conditions.h"
#include "core/terminals/cdc730/display/display.h"
#include "core/terminals/cdc730/drum/parameters.h"

namespace multidrop::cdc730 {

// Table 3.3-5: the positions of the 2780's mode switch.
enum class Mode { Receive, Punch, Print, Transmit, Transparent, OffLine };

inline constexpr std::array<std::string_view, 6> modeCommands{"RCV", "PCH", "PRT",
                                                              "TSM", "TSP", "OFF"};

// The 2780's operator panel, which keyboard commands stand in for.
struct Switches {
    Mode mode = Mode::Receive;
    bool endOfFile = true;
    bool autoTurnaround = false;

    bool transmits() const { return mode == Mode::Transmit || mode == Mode::Transparent; }
    bool operator==(const Switches&) const = default;
};

// 3.3.5.1.
struct Status {
    Switches switches;
    bsc::LineControl::Status lineControl = bsc::LineControl::Status::Idle;
    std::optional<int> formsTable;  // none with the 9322-4
    Conditions conditions;
    bool restartRequired = false;
    std::string_view warning;

    bool operator==(const Status&) const = default;
};

// Figure 3.3-4. `product` is 731 or 732.
Page statusPage(std::string_view product, const Status& status);
// 3.3.6.3, B.7.3.2: what is shown under the status when the system is loaded.
Page featureLines(const Parameters& parameters, Word buildDate);

inline constexpr int lastHelpPage = 5;
// 3.3.6.2. Page 0 is the basic one.
Page helpPage(int number);

}  // namespace multidrop::cdc730
