#pragma once

#include <functional>

#include "core/device/alarm.h"
#include "core/device/panel.h"
#include "core/device/station.h"
#include "core/device/terminal.h"
#include "core/protocol/channel/assembler.h"
#include "core/terminals/ibm2250/inspector.h"
#include "core/terminals/ibm2250/keyboards.h"
#include "core/terminals/ibm2250/options.h"

namespace multidrop::ibm2250 {

// One 2250 as its operator sees it: the parts of its station, its actions and its hint.
class DisplayUnit {
public:
    // `runningDisplays` counts those of the 2840 that are taking turns at the buffer.
    DisplayUnit(const Context& context, const Options& options, Buffer& buffer, Station& station,
                std::function<int()> runningDisplays);

    Regenerator& regenerator() { return regenerator_; }
    Keyboards& keyboards() { return keyboards_; }
    Alarm& alarm() { return alarm_; }
    void disable() { regenerator_.stop(regenerator_.processor().address()); }
    // A system reset stops the program, unlocks the keyboards and puts out the lamps.
    void reset();
    // Brings the hint and the panel up to date.
    void refresh();

private:
    void addParts();
    std::vector<Control> controls();
    std::vector<Action> actions();
    void setOverlay(int code);
    void load(const channel::Program& program);
    std::string hint() const;

    const Options& options_;
    Transmitter& line_;
    Buffer& buffer_;
    Station& station_;
    VectorScreen screen_;
    Alarm alarm_;
    Panel panel_;
    Regenerator regenerator_;
    Keyboards keyboards_;
    Inspector inspector_;
    std::vector<Subscription> subscriptions_;
    std::optional<Processor::Halt> interruption_;  // why the program stopped by itself
};

}  // namespace multidrop::ibm2250
