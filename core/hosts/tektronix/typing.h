#pragma once

#include <string>

#include "core/codes/bytes.h"

namespace multidrop::tektronix {

// The ASCII that a field's character codes stand for, without trailing spaces. The 2250 has 63
// characters, so ¬ is ^, and the rest are keyed as a prefix, ¢ or %%, and then another character.
std::string typedText(ByteSpan codes, bool lowerCase);

}  // namespace multidrop::tektronix
