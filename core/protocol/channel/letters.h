#pragma once

#include "core/device/vector_screen.h"

namespace multidrop::channel {

// The dash under a character position.
inline constexpr char32_t cursorMark = U'\u0332';

// The 2840's character generator.
const Lettering& lettering();

}  // namespace multidrop::channel
