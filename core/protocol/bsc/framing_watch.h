#pragma once

#include <cstdint>
#include <optional>

#include "core/device/advice.h"
#include "core/protocol/bsc/code.h"

namespace multidrop::bsc {

// Looks at the start of a call for a far end that uses the other framing.
class FramingWatch {
public:
    explicit FramingWatch(const Format& format = {}) : format_(format) {}

    // Returns advice for the user, once in a call at most.
    std::optional<Advice> watch(ByteSpan characters);
    void noteFrame();
    // True if nothing has come in this call.
    bool silent() const { return seen_ == 0; }

private:
    bool isMisframed() const;

    Format format_;
    std::uint32_t recent_ = 0;  // the last four characters
    int seen_ = 0;
};

}  // namespace multidrop::bsc
