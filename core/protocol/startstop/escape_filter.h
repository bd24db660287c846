#pragma once

#include "core/codes/bytes.h"

namespace multidrop::startstop {

// Finds the ANSI escape sequences in what a host sends, so that they can be left out.
class EscapeFilter {
public:
    // Takes the next character, and says whether it belongs to a sequence.
    bool skips(Byte character);

private:
    // A string, such as a window's title, runs to a BEL or the next ESC.
    enum class State { Text, Escape, Intermediate, ControlSequence, String };

    State state_ = State::Text;
};

}  // namespace multidrop::startstop
