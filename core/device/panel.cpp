#include "core/device/panel.h"

#include <algorithm>
#include <stdexcept>

#include "core/codes/text.h"
#include "core/device/screen.h"

namespace multidrop {
namespace {

template <typename Predicate>
const Control* findControl(const std::vector<Control>& controls, std::string_view legend,
                           Predicate is) {
    // Models set their lamps often, and by the exact legend.
    for (const Control& control : controls) {
        if (control.legend == legend && is(control)) return &control;
    }
    const std::string name = legendName(legend);
    for (const Control& control : controls) {
        if (is(control) && legendName(control.legend) == name) return &control;
    }
    return nullptr;
}

}  // namespace

Panel::Panel(std::string name, std::vector<Control> controls)
    : Part(std::move(name)), controls_(std::move(controls)) {
    for (Control& control : controls_) {
        if (control.kind == Control::Kind::Switch && control.positions.empty()) {
            control.positions = {"OFF", "ON"};
        }
    }
}

const Control* Panel::lamp(std::string_view legend) const {
    return findControl(controls_, legend, [](const Control& c) { return c.isLamp(); });
}

const Control* Panel::operable(std::string_view legend) const {
    return findControl(controls_, legend, [](const Control& c) { return c.isOperable(); });
}

const Control* Panel::readout(std::string_view legend) const {
    return findControl(controls_, legend,
                       [](const Control& c) { return c.kind == Control::Kind::Readout; });
}

Control& Panel::changeable(const Control* control, std::string_view legend) {
    if (control == nullptr) throw std::logic_error(name() + " has no " + std::string(legend));
    return controls_[control - controls_.data()];
}

void Panel::setLamp(std::string_view legend, bool lit) {
    if (std::exchange(changeable(lamp(legend), legend).lit, lit) != lit) changed();
}

void Panel::setPosition(std::string_view legend, int position) {
    Control& control = changeable(operable(legend), legend);
    if (std::exchange(control.position, position) != position) changed();
}

void Panel::setReadout(std::string_view legend, std::string text) {
    Control& control = changeable(readout(legend), legend);
    if (control.text == text) return;
    control.text = std::move(text);
    changed();
}

int Panel::position(std::string_view legend) const {
    const Control* control = operable(legend);
    if (control == nullptr) throw std::logic_error(name() + " has no " + std::string(legend));
    return control->position;
}

void Panel::operate(std::string_view legend) {
    const Control& control = changeable(operable(legend), legend);
    const int count = std::max(1, static_cast<int>(control.positions.size()));
    operate(legend, (control.position + 1) % count);
}

void Panel::operate(std::string_view legend, int position) {
    Control& control = changeable(operable(legend), legend);
    if (control.kind != Control::Kind::Button && control.position == position) return;
    setPosition(legend, position);
    operated(control);
    if (control.operated) control.operated(position);
}

Control brightnessKnob(Screen& screen, int row) {
    constexpr int top = 10;
    constexpr int normal = 7;
    const auto turned = [&screen](int position) {
        const double rest = (1 - Screen::normalBrightness) / (top - normal);
        screen.setBrightness(position <= normal ? Screen::normalBrightness * position / normal
                                                : 1 - rest * (top - position));
    };
    Control knob{.kind = Control::Kind::Knob,
                 .legend = "BRIGHTNESS",
                 .help = "Makes the picture brighter or dimmer",
                 .operated = turned,
                 .position = normal,
                 .row = row};
    for (int i = 0; i <= top; ++i) knob.positions.push_back(std::to_string(i));
    return knob;
}

}  // namespace multidrop
