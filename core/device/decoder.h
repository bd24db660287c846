#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "core/codes/bytes.h"

namespace multidrop {

class Settings;

enum class Direction { FromHost, FromTerminal };

// What a decoder makes of one frame of traffic.
struct Description {
    // Idle is routine traffic, such as a poll and its EOT, which the monitor folds away.
    enum class Kind { Normal, Idle, Error };
    struct Range {
        std::size_t first = 0;
        std::size_t count = 0;
    };

    std::string words;  // the manual's: "general poll, control 1"
    Kind kind = Kind::Normal;
    // Where the frame has a password, or a check that would give one away. Those characters are
    // masked in traces and recordings, and `words` must not show them.
    std::vector<Range> secret;
};

// Turns a line's traffic into words. It sees both directions, in the order they happened.
class Decoder {
public:
    virtual ~Decoder() = default;

    // Takes one character, and says whether it ends a frame.
    virtual bool take(Direction direction, Byte character) = 0;
    // Describes the characters taken since the last call. They are a whole frame, or a piece of
    // one that was cut short by the other direction, a second of silence, or 4,096 characters.
    virtual Description describe(Direction direction, ByteSpan characters) = 0;
};

// What the terminals and hosts of one line discipline have in common.
struct Protocol {
    std::string_view name;
    // Makes a decoder for the settings of a terminal or a host.
    std::unique_ptr<Decoder> (*decoder)(const Settings& settings) = nullptr;
    std::size_t maxDrops = 1;
};

}  // namespace multidrop
