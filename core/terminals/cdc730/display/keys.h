#pragma once

#include <vector>

#include "core/device/keyboard.h"

namespace multidrop::cdc730 {

// The named keys. The function keys' values are their numbers.
enum class Function {
    F0,
    F1,
    F2,
    F3,
    F4,
    F5,
    F6,
    F7,
    Clear,
    LineClear,
    Reset,
    Tab,
    NewLine,
    Etx,
    Up,
    Left,
    Down,
    Right,
    Unused,  // in 2780 mode
};

Function functionNamed(std::string_view name);

// Appendix C. Its figure is lost, so the places of the keys are a typewriter's.
std::vector<KeyCap> keyCaps();

}  // namespace multidrop::cdc730
