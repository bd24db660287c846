#pragma once

#include <functional>
#include <memory>
#include <string>

#include "core/device/clock.h"
#include "core/device/decoder.h"
#include "core/device/signal.h"

namespace multidrop {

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
};

// Cuts a line's traffic into frames, and has them decoded for traces, recordings and the monitor.
// Passwords get no further than this.
class Tap {
public:
    explicit Tap(Clock& clock) : clock_(clock), silence_(clock) {}

    // The tap does nothing until it has a decoder. It makes a fresh one for each call on the line.
    void setDecoder(std::function<std::unique_ptr<Decoder>()> make);

    void characters(Direction direction, ByteSpan characters);
    void event(Traffic::What what, Direction direction, std::string words,
               Description::Kind kind = Description::Kind::Normal);
    // Ends the frame in progress.
    void flush();

    Signal<const Traffic&> traffic;

private:
    Clock& clock_;
    Timer silence_;
    std::function<std::unique_ptr<Decoder>()> makeDecoder_;
    std::unique_ptr<Decoder> decoder_;
    Bytes frame_;
    Direction direction_ = Direction::FromHost;
    Duration began_{};
};

}  // namespace multidrop
