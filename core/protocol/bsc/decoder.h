#pragma once

#include "core/device/decoder.h"

namespace multidrop::bsc {

// It reads the settings code, framing and code-page.
std::unique_ptr<Decoder> makeDecoder(const Settings& settings);

}  // namespace multidrop::bsc
