#include "core/terminals/cdc730/peripherals/mechanism.h"

namespace multidrop::cdc730 {

Mechanism::Mechanism(Channel channel, int perMinute)
    : channel_(std::move(channel)),
      cycleTime_(Duration(1min) / perMinute),
      cycle_(channel_.clock) {}

void Mechanism::setPower(bool on) {
    powered_ = on;
    started_ = started_ && on;
    channel_.changed();
}

void Mechanism::start() {
    started_ = powered_ && faults_ == 0;
    channel_.changed();
}

void Mechanism::stop() {
    started_ = false;
    channel_.changed();
}

void Mechanism::fail(ErrorCode fault) {
    faults_ |= fault;
    stop();
}

void Mechanism::mend(ErrorCode faults) {
    faults_ &= ~faults;
    channel_.changed();
}

void Mechanism::cycle(int count) {
    if (channel_.settings.pace() == Pace::Real) cycle_.start(cycleTime_ * count, channel_.changed);
}

Control button(std::string legend, std::string help, std::function<void()> pressed) {
    return {.kind = Control::Kind::Button,
            .legend = std::move(legend),
            .help = std::move(help),
            .operated = [pressed = std::move(pressed)](int) { pressed(); }};
}

Control litButton(std::string legend, Colour colour, std::string help,
                  std::function<void()> pressed) {
    Control control = button(std::move(legend), std::move(help), std::move(pressed));
    control.colour = colour;
    control.illuminated = true;
    return control;
}

Control indicator(std::string legend, Colour colour, std::string help) {
    return {.legend = std::move(legend), .help = std::move(help), .colour = colour};
}

}  // namespace multidrop::cdc730
