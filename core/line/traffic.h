#pragma once

#include <cstdint>
#include <string>

#include "core/device/decoder.h"
#include "core/device/duration.h"

namespace multidrop {

// What an aimed fault did to a frame.
struct Damage {
    bool lost = false;
    bool reply = false;  // it was the answer to the frame before it
    Byte flipped = 0;    // the bits that it changed in one character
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

// A frame's hex as it left its sender, before any aimed fault.
std::string hexAsSent(const Traffic& traffic);

}  // namespace multidrop
