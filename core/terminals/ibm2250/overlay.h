#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "core/device/settings.h"
#include "core/protocol/channel/commands.h"
#include "core/terminals/ibm2250/buffer.h"

namespace multidrop::ibm2250 {

// What an overlay says beside each function key.
using Legends = std::array<std::string, channel::functionKeys>;

// "1=LEFT,2=RIGHT". Returns nothing if the text has another form.
std::optional<Legends> parseLegends(std::string_view text);
Setting legendsSetting();

// The legend of the LEGEND order at an address, and its key.
std::pair<Byte, std::string> legendAt(const Buffer& buffer, Address order);

}  // namespace multidrop::ibm2250
