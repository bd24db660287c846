#pragma once

#include "core/device/decoder.h"

namespace multidrop::bsc {

// The line monitor's decoder. It reads the `code`, `framing` and `code-page` settings.
std::unique_ptr<Decoder> makeDecoder(const Settings& settings);

}  // namespace multidrop::bsc
