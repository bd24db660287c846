#pragma once

#include <array>
#include <functional>

#include "core/device/clock.h"
#include "core/device/panel.h"
#include "core/terminals/cdc730/controlware/conditions.h"

namespace multidrop::cdc730 {

// The terminal control console (3.3.1).
class Console {
public:
    enum class Switch {
        PowerOn,
        PowerOff,
        MasterClear,
        ChannelClear,
        Run,
        Stop,
        StopOnParityFault,
        ResetMemoryParity,
        Autoload,
        ResetDrumParity,
    };

    // What can have an error code. An off-line code has no lamp.
    enum class Source { Reader, Printer, Punch, Communication, Drum, OffLine };

    struct Indications {
        ErrorCode& error(Source source) { return errors[static_cast<std::size_t>(source)]; }
        bool& selected(Source source) { return selections[static_cast<std::size_t>(source)]; }

        bool power = false;
        bool running = false;
        bool memoryParityError = false;
        bool testMode = false;
        bool timeOut = false;
        bool clearToSend = false;
        bool carrier = false;
        bool temperatureWarning = false;
        std::array<ErrorCode, 6> errors{};
        std::array<bool, 6> selections{};

        bool operator==(const Indications&) const = default;
    };

    Console(Clock& clock, Screen& screen, const std::function<void(Switch)>& pressed);

    Panel& panel() { return panel_; }
    bool stopsOnParityFault() const;
    void indicate(const Indications& indications);

private:
    void showErrors();

    Panel panel_;
    Indications shown_;
    std::size_t turn_ = 0;  // the source whose code is on the digital display
    Timer alternation_;
};

}  // namespace multidrop::cdc730
