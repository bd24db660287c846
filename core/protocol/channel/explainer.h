#pragma once

#include "core/device/decoder.h"
#include "core/protocol/channel/commands.h"

namespace multidrop::channel {

// What the decoder knew of a frame, which is all that it takes to explain it later.
struct FrameExplainer {
    void operator()(ShownCharacters shown, Explanation& explanation) const;

    Direction direction = Direction::FromHost;
    Command answered = Command::NoOperation;  // for an ending
    bool continued = false;                   // the frame began in an earlier piece
};

}  // namespace multidrop::channel
