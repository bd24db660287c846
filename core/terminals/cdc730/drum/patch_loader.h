#pragma once

#include "core/media/card.h"
#include "core/terminals/cdc730/drum/parameters.h"
#include "core/terminals/cdc730/peripherals/error_code.h"

namespace multidrop::cdc730 {

// B.8: what the file separator at the start of an installation deck says.
struct LoaderParameters {
    Word date = 0;
    int system = 0;  // the number of the function key that calls it, or 8 for the loader itself
};

// The drum loader's part in installing controlware (B.6, B.9). The controlware itself is lost, so
// binary cards and patches to other overlays are passed over, and 23E cards may come alone.
class PatchLoader {
public:
    explicit PatchLoader(const Parameters& unpatched) : parameters_(unpatched) {}

    std::optional<LoadError> take(const Card& card);
    // The closing file separator has been read.
    bool ended() const { return state_ == State::Ended; }
    const Parameters& parameters() const { return parameters_; }
    // Nothing if the 23E cards came alone.
    const std::optional<LoaderParameters>& loaderParameters() const { return loader_; }

private:
    enum class State { First, Second, Patches, Binary, Ended };

    std::optional<LoadError> fileSeparator(const Card& card);
    std::optional<LoadError> patch(std::string_view text);

    State state_ = State::First;
    Parameters parameters_;
    std::optional<LoaderParameters> loader_;
};

}  // namespace multidrop::cdc730
