#pragma once

#include <array>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "core/device/clock.h"
#include "core/device/decoder.h"
#include "core/device/signal.h"

namespace multidrop {

// What an aimed fault did to a frame.
struct Damage {
    bool lost = false;
    Byte flipped = 0;  // the bits that it changed in one character
    std::uint16_t place = 0;
};

// One thing that happened on a line.
struct Traffic {
    enum class What { Characters, Break, Connect, Disconnect, EchoOn, EchoOff, Note };

    What what = What::Characters;
    Duration time{};
    Direction direction = Direction::FromHost;
    std::string words;
    Description::Kind kind = Description::Kind::Normal;
    std::string hex;          // with ?? for each secret character
    std::size_t secrets = 0;  // how many characters are secret
    Explainer explainer;
    Damage damage;
    bool stepped = false;  // it was let through by itself, so it is never folded

    // Whether one end sent it to the other.
    bool isFrame() const { return what == What::Characters || what == What::Break; }
};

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
    void noteSilence(const Frame& next);
    void announce(Direction direction);

    Clock& clock_;
    Timer silence_;
    std::function<std::unique_ptr<Decoder>()> makeDecoder_;
    std::unique_ptr<Decoder> decoder_;
    std::array<Frame, 2> frames_;
    Direction newest_ = Direction::FromHost;  // whose frame began last
    std::optional<Direction> losing_;
    std::optional<Duration> quietSince_;  // set only after a loss
    int framesToWatch_ = 0;
    bool stepped_ = false;
    Traffic last_;
};

}  // namespace multidrop
