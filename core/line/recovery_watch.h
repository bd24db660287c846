#pragma once

#include <optional>
#include <string>

#include "core/line/traffic.h"

namespace multidrop {

// Picks out what follows from a fault, which a decoder cannot do because it hears lost frames too:
// the silence in which a time-out runs, and the frame that is sent again.
class RecoveryWatch {
public:
    // Called when a fault has struck one character.
    void expectSilence(Duration now);
    // Called for each frame as it ends, and marks it if it is a retry. Returns a note of the
    // silence before it, if there is one to tell.
    std::optional<Traffic> take(Traffic& frame, const Traffic& previous, Duration now);

private:
    struct Wanted {
        Direction direction = Direction::FromHost;
        std::string hex;
        bool awaitsTimeOut = false;  // it did arrive, so the same again at once is no retry
    };

    std::optional<Traffic> silenceBefore(const Traffic& frame, Duration now);
    void markRetry(Traffic& frame);

    std::optional<Duration> quietSince_;  // set while a silence is expected
    std::optional<Wanted> retry_;
    int framesLeft_ = 0;
};

}  // namespace multidrop
