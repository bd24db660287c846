#pragma once

#include "core/device/panel.h"

// What the peripherals' panels are made of.
namespace multidrop::cdc730 {

Control button(std::string legend, std::string help, std::function<void()> pressed);
Control litButton(std::string legend, Colour colour, std::string help,
                  std::function<void()> pressed);
Control indicator(std::string legend, Colour colour, std::string help);

}  // namespace multidrop::cdc730
