#pragma once

#include "core/line/line.h"

namespace multidrop {

// Holds a line, and lets it go on a frame at a time. The line, its host and the terminal's
// time-outs all run on the clock that this stops; keyboards, screens and printers do not.
class LineHold {
public:
    LineHold(Line& line, HoldableClock& clock);

    // Only a host that shares the clock can be made to wait.
    bool possible() const;
    Motion motion() const { return motion_; }
    // Stepping lasts until the tap has a frame, and then the line is held. A line that goes down
    // runs again.
    void set(Motion motion);

    Signal<> changed;

private:
    Line& line_;
    HoldableClock& clock_;
    Motion motion_ = Motion::Running;
    Subscription tapped_;
    Subscription lineChanged_;
};

}  // namespace multidrop
