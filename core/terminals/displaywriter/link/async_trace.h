#pragma once

#include <optional>

#include "core/terminals/displaywriter/link/line_control.h"

namespace multidrop::displaywriter {

// Chapter 7, ASYNC Trace Format: turns the line's bytes into text for the history. Each call
// returns what to add to it.
class AsyncTrace {
public:
    explicit AsyncTrace(const PageLayout& format) : format_(format) {}

    // Under `suppressed`, what is sent is a password.
    std::u32string characters(Origin origin, ByteSpan bytes, const startstop::LineCode& code,
                              bool suppressed);
    std::u32string status(StatusCode code, std::optional<Byte> detail = {});

private:
    void beginItem(Origin origin, std::u32string& text);

    const PageLayout& format_;
    std::optional<Origin> origin_;
    int column_ = 0;
};

// Three columns: a letter, a blank, or the code in hexadecimal.
std::string traceItem(const startstop::LineCode::Character& character);

}  // namespace multidrop::displaywriter
