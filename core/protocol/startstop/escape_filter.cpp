#include "core/protocol/startstop/escape_filter.h"

#include "core/protocol/startstop/controls.h"

namespace multidrop::startstop {

// A line end is never swallowed, so a sequence that is cut short hides at most a line.
bool EscapeFilter::skips(Byte received) {
    if (received == '\n') state_ = State::Text;
    if (received == control::esc) {
        state_ = State::Escape;
        return true;
    }
    switch (state_) {
    case State::Text: return false;
    case State::Escape:
        state_ = received < '0' ? State::Intermediate : State::Text;
        if (received == '[') state_ = State::ControlSequence;
        if (received == ']' || received == 'P' || received == '_') state_ = State::String;
        break;
    case State::Intermediate:
        if (received >= '0') state_ = State::Text;
        break;
    case State::ControlSequence:
        if (received >= '@') state_ = State::Text;
        break;
    case State::String:
        if (received == '\a') state_ = State::Text;
        break;
    }
    return true;
}

}  // namespace multidrop::startstop
