#include "core/line/line_hold.h"

namespace multidrop {

LineHold::LineHold(Line& line, HoldableClock& clock) : line_(line), clock_(clock) {
    tapped_ = line.tap().traffic.connect([this](const Traffic& traffic) {
        if (motion_ == Motion::Stepping && traffic.isFrame()) set(Motion::Held);
    });
    lineChanged_ = line.changed.connect([this] {
        if (!possible()) set(Motion::Running);
    });
}

bool LineHold::possible() const {
    return line_.traits().builtInHost && line_.state() == Line::State::Up;
}

void LineHold::set(Motion motion) {
    if (motion == motion_) return;
    motion_ = motion;
    line_.setMotion(motion);
    clock_.setHeld(motion == Motion::Held);
    changed();
}

}  // namespace multidrop
