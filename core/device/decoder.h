#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/codes/bytes.h"

namespace multidrop {

class Settings;
struct Explanation;

enum class Direction { FromHost, FromTerminal };

constexpr Direction opposite(Direction direction) {
    return direction == Direction::FromHost ? Direction::FromTerminal : Direction::FromHost;
}

// A frame's characters, with nothing in the place of each secret one.
using ShownCharacters = std::span<const std::optional<Byte>>;
// Takes a frame apart, when somebody asks. It is never given a password, so it can give none away.
// The explanation comes with an empty entry for each character.
using Explainer = std::function<void(ShownCharacters characters, Explanation& explanation)>;

// What a decoder makes of one frame of traffic.
struct Description {
    // Idle is routine traffic, such as a poll and its EOT, which the monitor folds away. Recovery
    // is a frame that an error has made necessary.
    enum class Kind { Normal, Idle, Error, Recovery };
    struct Range {
        std::size_t first = 0;
        std::size_t count = 0;
    };

    std::string words;  // the manual's: "general poll, control 1"
    Kind kind = Kind::Normal;
    // Where the frame has a password, or a check that would give one away. Those characters are
    // masked in traces and recordings, and `words` must not show them.
    std::vector<Range> secret;
    Explainer explainer;
};

// What a character is to a fault that is looking for its mark. A request (a poll, bid or command),
// a block or a reply has its role in the first character that shows what the frame is.
enum class Role { Other, Fill, Text, Request, Block, Reply };

// A fault in the protocol's words: "spoil the next block", or "lose the next reply".
struct ProtocolFault {
    std::string_view noun;
    Role target = Role::Other;
    // The bits that it changes in that character. With none, the rest of the frame is lost.
    Byte flipped = 0;
    std::string_view outcome;         // what to watch for, as a sentence
    std::optional<Direction> sender;  // set if only one end sends such a frame

    bool loses() const { return flipped == 0; }
};

// What becomes of an unfinished frame when the other end sends.
enum class Overlap {
    None,   // it is cut short at once
    Tails,  // it is cut short if the other's frame ends first
    Any,    // it stays whole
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
    // What a character would be, if it were taken next.
    virtual Role roleOf(Direction /*direction*/, Byte /*character*/) const { return Role::Other; }
    virtual Overlap overlap() const { return Overlap::None; }
};

// What the terminals and hosts of one line discipline have in common.
struct Protocol {
    std::string_view name;
    // Makes a decoder for the settings of a terminal or a host.
    std::unique_ptr<Decoder> (*decoder)(const Settings& settings) = nullptr;
    std::size_t maxDrops = 1;
    std::span<const ProtocolFault> faults;
};

}  // namespace multidrop
