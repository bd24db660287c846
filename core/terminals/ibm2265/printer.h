#pragma once

#include "core/device/clock.h"
#include "core/device/panel.h"
#include "core/device/settings.h"
#include "core/media/paper.h"
#include "core/terminals/ibm2265/features.h"

namespace multidrop::ibm2265 {

// The 1053 Model 4: a typewriter with the 2845's print element.
class Printer {
public:
    // `attended` is called when the operator has done something that may make it ready.
    Printer(const Settings& settings, const Features& features, std::function<void()> attended);

    Paper& paper() { return paper_; }
    Panel& panel() { return panel_; }

    // It has power and paper.
    bool ready() const;
    // Returns how long the stroke takes at the present pace.
    Duration print(char code);
    // Types on other paper as this printer would.
    void printOn(Paper& paper, char code) const;
    // Makes the printer not ready, until the operator puts the paper in again.
    void takePaperOut() { panel_.setPosition("PAPER", 0); }

private:
    const Settings& settings_;
    const Language& language_;
    Paper paper_;
    Panel panel_;
    bool wasFull_ = false;
    Subscription tornOff_;
};

}  // namespace multidrop::ibm2265
