#pragma once

#include <functional>

#include "core/device/alarm.h"
#include "core/device/panel.h"
#include "core/device/station.h"
#include "core/device/terminal.h"
#include "core/terminals/ibm2250/inspector.h"
#include "core/terminals/ibm2250/keyboards.h"
#include "core/terminals/ibm2250/options.h"
#include "core/terminals/ibm2250/program_loader.h"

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
    void optionsChanged(const Options& before);
    // Brings the hint and the panel up to date.
    void refresh();

private:
    void addParts();
    std::vector<Control> controls();
    std::vector<Action> actions();
    void setOverlay(int code, const Legends& legends);
    void frameDrawn();
    void showLegends();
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
    ProgramLoader loader_;
    Legends overlayLegends_;  // those of the overlay that the operator has laid on
    Legends programLegends_;
    Legends shownLegends_;
    std::vector<Subscription> subscriptions_;
    std::optional<Processor::Halt> interruption_;  // why the program stopped by itself
};

}  // namespace multidrop::ibm2250
