#pragma once

#include "core/device/decoder.h"
#include "core/device/settings.h"
#include "core/protocol/bsc/line_control.h"

namespace multidrop::bsc {

// Its decoder reads the `code`, `framing` and `code-page` settings.
const Protocol& protocol();

// The settings that both ends of a line must agree on.
Setting codeSetting();
Setting blockSizeSetting();
Setting recordsPerBlockSetting();
Setting retryLimitSetting();

// The format that the `code` and `framing` settings give.
Format formatFrom(const Settings& settings);
// The parameters that follow from the line and its settings; the rest are at their defaults.
LineParameters lineParametersFrom(const Settings& settings);

// Why a transmission failed, in words for the user: "the far end did not answer".
std::string_view explain(Event event);

}  // namespace multidrop::bsc
