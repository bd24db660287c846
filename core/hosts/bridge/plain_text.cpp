#include "core/hosts/bridge/plain_text.h"

namespace multidrop::bridge {
namespace {

constexpr Byte escape = 0x1B;
constexpr std::size_t tabStop = 8;

}  // namespace

void PlainText::take(Byte received, std::string& text) {
    if (skipsEscape(received)) return;
    if (received == '\n') {
        text += '\n';
        column_ = 0;
        state_ = State::Text;
    } else if (received == '\r') {
        state_ = State::AfterReturn;
    } else if (received == '\t') {
        do put(' ', text);
        while (column_ % tabStop != 0);
    } else if (received == '\b' && column_ > 0 && !text.empty()) {
        text.pop_back();
        --column_;
    } else if (received >= ' ' && received <= '~') {
        put(static_cast<char>(received), text);
    } else if (received >= 0xC0 && received != 0xFF) {
        put('?', text);  // once for each UTF-8 character
    }
}

// A line end is never swallowed, so a sequence that is cut short hides at most a line.
bool PlainText::skipsEscape(Byte received) {
    if (received == '\n') return false;
    if (received == escape) {
        state_ = State::Escape;
        return true;
    }
    switch (state_) {
    case State::Escape:
        if (received >= '0') state_ = State::Text;
        if (received == '[') state_ = State::ControlSequence;
        if (received == ']') state_ = State::Title;
        return true;
    case State::ControlSequence:
        if (received >= '@') state_ = State::Text;
        return true;
    case State::Title:
        if (received == '\a') state_ = State::Text;
        return true;
    default: return false;
    }
}

// Nothing can be overprinted, so what follows a bare return gets a line of its own.
void PlainText::put(char character, std::string& text) {
    if (state_ == State::AfterReturn && column_ > 0) {
        text += '\n';
        column_ = 0;
    }
    state_ = State::Text;
    text += character;
    ++column_;
}

}  // namespace multidrop::bridge
