#pragma once

#include <functional>
#include <string>

#include "core/device/clock.h"
#include "core/terminals/displaywriter/setup/configuration.h"

namespace multidrop::displaywriter {

// Holds a document or a paste back for `character-delay`, `line-delay` and `wait-for`.
class Pacer {
public:
    // `released` is called when sending may go on.
    Pacer(Clock& clock, const Configuration& configuration, std::function<void()> released)
        : configuration_(configuration), released_(std::move(released)), delay_(clock) {}

    // `echoed` means that the far end sends each line back, so a prompt can only follow that.
    void sent(bool endsLine, bool echoed);
    void received(std::u32string_view codes);
    void reset();

    bool holding() const { return delay_.running() || awaitingPrompt(); }
    bool awaitingPrompt() const { return awaited_ != Awaited::Nothing; }

private:
    enum class Awaited { Nothing, Echo, Prompt };

    const Configuration& configuration_;
    std::function<void()> released_;
    Timer delay_;
    Awaited awaited_ = Awaited::Nothing;
    std::u32string recent_;  // as many codes as the prompt has
};

}  // namespace multidrop::displaywriter
