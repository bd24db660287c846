#pragma once

#include <optional>

#include "core/protocol/startstop/controls.h"

namespace multidrop::startstop {

// Takes the terminal's next line for a password once the host has written "password".
class PasswordWatch {
public:
    void fromHost(Code code);
    void fromTerminal(Code code);
    bool asked() const { return sincePrompt_.has_value(); }

private:
    std::size_t matched_ = 0;
    std::optional<std::size_t> sincePrompt_;
};

}  // namespace multidrop::startstop
