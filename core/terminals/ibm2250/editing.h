#pragma once

#include <span>

#include "core/terminals/ibm2250/processor.h"

namespace multidrop::ibm2250 {

// What a key asks of the buffer (Alphameric Keyboard).
struct Edit {
    enum class Kind { Enter, Advance, Backspace, Jump };
    enum class Outcome { Done, NoCursor, Protected, NowhereToJump };

    Kind kind = Kind::Enter;
    Byte code = 0;  // the character, for Enter

    // Edits at the first cursor that the program came to in these areas.
    Outcome apply(Buffer& buffer, std::span<const CharacterArea> areas) const;
};

}  // namespace multidrop::ibm2250
