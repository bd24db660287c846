#pragma once

#include <optional>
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

// The digit of a numeric key, NUM-0 to NUM-9. Every other named key has a function.
std::optional<char32_t> digitNamed(std::string_view name);
Function functionNamed(std::string_view name);

// Appendix C. Its figure is lost, so the 48 character keys are placed as on the ASCII keyboards of
// its day.
std::vector<KeyCap> keyCaps();

}  // namespace multidrop::cdc730
