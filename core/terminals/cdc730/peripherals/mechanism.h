#pragma once

#include <functional>
#include <string_view>

#include "core/device/clock.h"
#include "core/device/panel.h"
#include "core/terminals/cdc730/peripherals/equipment.h"
#include "core/terminals/cdc730/peripherals/error_code.h"

namespace multidrop::cdc730 {

// What a peripheral is connected to. It calls `changed` when the controller should look at it.
struct Channel {
    const Settings& settings;
    const Equipment& equipment;
    Clock& clock;
    std::function<void()> changed;
};

// A way in which an operator can make a peripheral fail (Appendix F).
struct Fault {
    std::string_view name;
    ErrorCode code;
};

// What the readers, the punch and the printers have in common: power, start and stop, faults, and
// a rated speed.
class Mechanism {
public:
    static constexpr ErrorCode notReady = 0x002;

    Mechanism(Channel channel, int perMinute);

    bool powered() const { return powered_; }
    bool started() const { return started_; }
    ErrorCode faults() const { return faults_; }
    bool busy() const { return cycle_.running(); }

    void setPower(bool on);
    // A mechanism does not start while it has a fault.
    void start();
    void stop();
    void fail(ErrorCode fault);
    void mend(ErrorCode faults = ~0U);
    // Keeps it busy for the time of so many cards or lines.
    void cycle(int count = 1);

private:
    Channel channel_;
    Duration cycleTime_;
    Timer cycle_;
    bool powered_ = true;
    bool started_ = true;
    ErrorCode faults_ = 0;
};

// What the peripherals' panels are made of.
Control button(std::string legend, std::string help, std::function<void()> pressed);
Control litButton(std::string legend, Colour colour, std::string help,
                  std::function<void()> pressed);
Control indicator(std::string legend, Colour colour, std::string help);

}  // namespace multidrop::cdc730
