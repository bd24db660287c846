#pragma once

#include "core/terminals/cdc730/forms_loader.h"
#include "core/terminals/cdc730/parameters.h"

namespace multidrop::cdc730 {

// The drum loader's part in installing controlware (B.6, B.9). The controlware itself is lost, so
// binary cards and patches to other overlays are passed over, and 23E cards may come alone.
class PatchLoader {
public:
    explicit PatchLoader(const Parameters& unpatched) : parameters_(unpatched) {}

    std::optional<LoadError> take(const Card& card);
    // The closing file separator has been read.
    bool ended() const { return state_ == State::Ended; }
    const Parameters& parameters() const { return parameters_; }

private:
    enum class State { First, Second, Patches, Binary, Ended };

    std::optional<LoadError> patch(std::string_view text);

    State state_ = State::First;
    Parameters parameters_;
};

}  // namespace multidrop::cdc730
