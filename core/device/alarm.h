#pragma once

#include <cstdint>

#include "core/device/part.h"

namespace multidrop {

class Alarm final : public Part {
public:
    Alarm() : Part("Alarm") {}

    // Sounds the alarm once.
    void strike() {
        ++strokes_;
        changed();
    }
    // Starts or stops an alarm that sounds until it is silenced.
    void setSounding(bool sounding) {
        if (std::exchange(sounding_, sounding) != sounding) changed();
    }

    std::uint64_t strokes() const { return strokes_; }
    bool sounding() const { return sounding_; }

private:
    std::uint64_t strokes_ = 0;
    bool sounding_ = false;
};

}  // namespace multidrop
