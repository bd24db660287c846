#pragma once

#include <string>

#include "core/device/decoder.h"
#include "core/protocol/startstop/coding.h"
#include "core/protocol/startstop/controls.h"

namespace multidrop::startstop {

// What the decoder knew of a frame, which is all that it takes to explain it later.
struct FrameExplainer {
    // Stands for a character that only shifts or fills, and for a secret one.
    static constexpr Code noCode = 0xFDEE;

    void operator()(ShownCharacters shown, Explanation& explanation) const;

    Coding coding;
    std::u32string codes;  // one for each character, since shifts reach across frames
};

}  // namespace multidrop::startstop
