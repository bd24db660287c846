#pragma once

#include <array>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "core/device/clock.h"
#include "core/device/decoder.h"
#include "core/device/signal.h"
#include "core/line/recovery_watch.h"
#include "core/line/traffic.h"

namespace multidrop {

// Cuts a line's traffic into frames, and has them decoded for traces, recordings and the monitor.
// Passwords get no further than this.
class Tap {
public:
    explicit Tap(Clock& clock) : clock_(clock), silence_(clock) {}

    // The tap does nothing until it has a decoder. It makes a fresh one for each call on the line.
    void setDecoder(std::function<std::unique_ptr<Decoder>()> make);
    bool decoding() const { return decoder_ != nullptr; }
    void setStepped(bool stepped) { stepped_ = stepped; }

    void characters(Direction direction, ByteSpan characters);
    void event(Traffic::What what, Direction direction, std::string words,
               Description::Kind kind = Description::Kind::Normal);
    // Tells of a fault, which is about to strike.
    void noteFault(Direction direction, const std::string& words);
    // Ends the frames in progress.
    void flush();
    // Ends the other direction's frame, if a character in this one would.
    void endOtherFrame(Direction direction);
    // The latest frame, or null if there has been none.
    const Traffic* lastFrame() const { return last_.hex.empty() ? nullptr : &last_; }

    // What a character would be, if it came next.
    Role roleOf(Direction direction, Byte character) const;
    // Each takes a character that a fault has struck.
    void spoil(Direction direction, Byte sent, Byte flipped);
    void lose(Direction direction, Byte sent);
    // The direction of a frame that is being lost and has not yet ended.
    std::optional<Direction> losing() const { return losing_; }

    Signal<const Traffic&> traffic;

private:
    struct Frame {
        Bytes characters;
        Duration began{};
        Damage damage;
    };

    Frame& frameOf(Direction direction) { return frames_[static_cast<std::size_t>(direction)]; }
    void end(Direction direction);
    void announce(Direction direction);

    Clock& clock_;
    Timer silence_;
    std::function<std::unique_ptr<Decoder>()> makeDecoder_;
    std::unique_ptr<Decoder> decoder_;
    std::array<Frame, 2> frames_;
    Direction newest_ = Direction::FromHost;  // whose frame began last
    std::optional<Direction> losing_;
    RecoveryWatch recovery_;
    bool stepped_ = false;
    Traffic last_;
};

}  // namespace multidrop
