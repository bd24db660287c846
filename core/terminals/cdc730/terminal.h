#pragma once

#include <memory>
#include <string>

#include "core/device/terminal.h"

namespace multidrop::cdc730 {

// `product` is 731 or 732.
std::unique_ptr<Terminal> makeTerminal(const Context& context, const std::string& product);

}  // namespace multidrop::cdc730
