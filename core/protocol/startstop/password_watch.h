#pragma once

#include <cstdint>
#include <optional>

#include "core/protocol/startstop/controls.h"

namespace multidrop::startstop {

// Takes the terminal's next line for a password once the host has written "password". One
// letter may be wrong, so that noise in the prompt does not uncover the answer.
class PasswordWatch {
public:
    void fromHost(Code code);
    void fromTerminal(Code code);
    bool asked() const { return sincePrompt_.has_value(); }

private:
    std::uint64_t recent_ = 0;  // the last eight characters, a byte each
    std::optional<std::size_t> sincePrompt_;
};

}  // namespace multidrop::startstop
