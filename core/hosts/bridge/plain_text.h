#pragma once

#include <string>

#include "core/protocol/startstop/escape_filter.h"

namespace multidrop::bridge {

// Reduces what a host sends to a Teletype or a video terminal to printable ASCII and '\n'.
class PlainText {
public:
    // Adds to `text`, from which a backspace may take a character.
    void take(Byte received, std::string& text);
    // Called when the operator has ended a line.
    void startLine() { column_ = 0; }

private:
    void put(char character, std::string& text);

    startstop::EscapeFilter escapes_;
    bool afterReturn_ = false;
    std::size_t column_ = 0;
};

}  // namespace multidrop::bridge
