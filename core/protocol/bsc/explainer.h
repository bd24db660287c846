#pragma once

#include "core/codes/ebcdic.h"
#include "core/device/decoder.h"
#include "core/protocol/bsc/frame.h"

namespace multidrop::bsc {

// What the decoder knew of a frame, which is all that it takes to explain it later. It is small
// enough for an Explainer to hold with no allocation.
struct FrameExplainer {
    // What had come of the frame before this piece of it.
    enum class After : Byte { Nothing, Sync, Text, TransparentText };
    // Where the exchange stood.
    enum class Phase : Byte { Contention, BetweenBlocks, BlockUnanswered };

    void operator()(ShownCharacters shown, Explanation& explanation) const;

    const CodePage* page = nullptr;
    bool ascii = false;
    bool raw = true;
    After after = After::Nothing;
    Phase phase = Phase::Contention;
};

}  // namespace multidrop::bsc
