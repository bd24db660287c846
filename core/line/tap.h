#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "core/device/clock.h"
#include "core/device/decoder.h"
#include "core/device/notifier.h"

namespace multidrop {

// One thing that happened on a line.
struct Traffic {
    enum class What { Characters, Break, Connect, Disconnect, Note };

    What what = What::Characters;
    Duration time{};
    Direction direction = Direction::FromHost;
    std::string words;
    Description::Kind kind = Description::Kind::Normal;
    std::string hex;  // with ?? for each secret character
};

// Cuts a line's traffic into frames, and has them decoded for traces, recordings and the monitor.
// Passwords get no further than this.
class Tap {
public:
    using Observer = std::function<void(const Traffic&)>;

    explicit Tap(Clock& clock) : clock_(clock), silence_(clock) {}

    // Without a decoder it does nothing. Each call gets a fresh one.
    void setDecoder(std::function<std::unique_ptr<Decoder>()> make);
    [[nodiscard]] Subscription observe(Observer observer);

    void characters(Direction direction, ByteSpan characters);
    void event(Traffic::What what, Direction direction, std::string words,
               Description::Kind kind = Description::Kind::Normal);
    // Ends the frame in progress.
    void flush();

private:
    void publish(const Traffic& traffic);

    Clock& clock_;
    Timer silence_;
    std::function<std::unique_ptr<Decoder>()> makeDecoder_;
    std::unique_ptr<Decoder> decoder_;
    std::vector<std::weak_ptr<Observer>> observers_;
    Bytes frame_;
    Direction direction_ = Direction::FromHost;
    Duration began_{};
};

}  // namespace multidrop
