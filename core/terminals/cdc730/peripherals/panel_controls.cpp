#include "core/terminals/cdc730/peripherals/panel_controls.h"

namespace multidrop::cdc730 {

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
