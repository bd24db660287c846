#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "core/device/settings.h"
#include "core/device/transmitter.h"

namespace multidrop {

// The settings that every terminal and host has, besides its own.
const std::vector<Setting>& lineSettings();
std::vector<Setting> withLineSettings(std::vector<Setting> own);

// `format`, with what the `baud` and `frame` settings override.
LineFormat overridden(LineFormat format, const Settings& settings);
// The data bits, parity and stop bits, as in "7E1".
std::string frameText(const LineFormat& format);
// The time that one character takes; zero on a line with no rated speed.
std::chrono::nanoseconds characterTime(const LineFormat& format);

}  // namespace multidrop
