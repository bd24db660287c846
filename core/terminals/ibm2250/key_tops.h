#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/codes/bytes.h"
#include "core/device/keyboard.h"
#include "core/terminals/ibm2250/overlay.h"

namespace multidrop::ibm2250 {

// The alphameric keyboard's keys that are not characters.
enum class ControlKey { End, Cancel, Null, Backspace, Jump, Advance, Continuous, Unlock };

// A key's name in scripts and key maps, and the key that has such a name.
std::string nameOf(ControlKey key);
ControlKey controlKeyNamed(std::string_view name);

std::vector<KeyCap> alphamericCaps();
std::vector<KeyCap> functionCaps(const Legends& legends = {});
// "PF7"
std::string functionKeyName(int number);
Byte functionKeyNumber(std::string_view name);

}  // namespace multidrop::ibm2250
