#include "core/protocol/startstop/escape_filter.h"

#include "core/protocol/startstop/controls.h"

namespace multidrop::startstop {

// A line end is never swallowed, so a sequence that is cut short hides at most a line.
bool EscapeFilter::skips(Byte character) {
    if (character == '\n') state_ = State::Text;
    if (character == control::esc) {
        state_ = State::Escape;
        return true;
    }
    switch (state_) {
    case State::Text: return false;
    case State::Escape:
        state_ = character < '0' ? State::Intermediate : State::Text;
        if (character == '[') state_ = State::ControlSequence;
        if (character == ']' || character == 'P' || character == '_') state_ = State::String;
        break;
    case State::Intermediate:
        if (character >= '0') state_ = State::Text;
        break;
    case State::ControlSequence:
        if (character >= '@') state_ = State::Text;
        break;
    case State::String:
        if (character == '\a') state_ = State::Text;
        break;
    }
    return true;
}

}  // namespace multidrop::startstop
