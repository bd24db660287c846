#pragma once

#include "core/device/decoder.h"
#include "core/protocol/polled/codes.h"

namespace multidrop::polled {

const Protocol& protocol();

// Text for a trace or a log: a symbol, or a name in angle brackets, for each special code.
enum class Symbols { Ibm2265, Sd1110 };
std::string readable(TextView text, Symbols symbols);

}  // namespace multidrop::polled
