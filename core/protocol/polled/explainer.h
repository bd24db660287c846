#pragma once

#include "core/protocol/polled/decoder.h"

namespace multidrop::polled {

// What the decoder knew of a frame, which is all that it takes to explain it later.
struct FrameExplainer {
    enum class Form : Byte { Addressing, Block, StxEot, Control, Stray };
    // The frame before it, if the other end sent that.
    enum class Follows : Byte { Other, Addressing, Block };

    void operator()(ShownCharacters shown, Explanation& explanation) const;

    Direction direction = Direction::FromHost;
    Form form = Form::Stray;
    Follows follows = Follows::Other;
    Address address;
    Command command = Command::Poll;
    bool checksParity = false;
};

}  // namespace multidrop::polled
