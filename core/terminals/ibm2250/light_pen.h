#pragma once

#include <cstdint>
#include <optional>
#include <utility>

#include "core/device/vector_screen.h"

namespace multidrop::ibm2250 {

// The pen, its tip switch, and what the light-pen orders have asked of it (Light Pen).
class LightPen {
public:
    enum class Enable : std::uint8_t { Switch, NoSwitch, Disabled };

    explicit LightPen(int radius) : radius_(radius) {}

    void setRadius(int radius) { radius_ = radius; }
    void moved(const Pen& pen);
    // Called when a frame has looked for the pen: a quick click is kept for one frame only.
    void forgetTap() { tap_.reset(); }

    void enable(Enable how) { enable_ = how; }
    void defer() { deferred_ = deferred_ || enable_ != Enable::Disabled; }
    void endDeferral() { deferred_ = false; }
    bool takePending() { return std::exchange(pending_, false); }
    void reset();

    // Whether the pen sees the element, and the response is immediate.
    bool interrupts(const Element& element) { return looking() && detect(element); }

    std::uint64_t fingerprint() const;

private:
    std::optional<GridPoint> place() const { return tap_ ? tap_ : pen_.place; }
    bool looking() const {
        if (enable_ == Enable::Switch) return tap_ || (pen_.pressed && armed_);
        return enable_ == Enable::NoSwitch && place();
    }
    bool detect(const Element& element);

    int radius_;
    Pen pen_;
    bool armed_ = false;  // this press of the switch has not had its one detect
    // Where the switch closed. A mouse button can be up again before the beam comes round.
    std::optional<GridPoint> tap_;
    Enable enable_ = Enable::Switch;
    bool deferred_ = false;
    bool pending_ = false;
};

}  // namespace multidrop::ibm2250
