#pragma once

#include <span>

#include "core/media/hopper.h"
#include "core/terminals/cdc730/peripherals/mechanism.h"

namespace multidrop::cdc730 {

class Punch;

// The Mark II or the 410 card reader (3.3.3).
class Reader {
public:
    static constexpr ErrorCode jam = 0x100;

    // `punch` may be null.
    Reader(const Channel& channel, Hopper& hopper, Punch* punch);

    Panel& panel() { return panel_; }
    Hopper& hopper() { return hopper_; }
    // The reader's own, or the reader/punch's while that is set to READ.
    Mechanism& drive();
    const Mechanism& drive() const;
    std::string title() const { return markII_ ? "Mark II Card Reader" : "410 Card Reader"; }
    std::span<const Fault> faults() const;

    bool ready() const { return drive().started() && !hopper_.empty(); }
    bool busy() const { return drive().busy(); }
    bool atEndOfFile() const;
    ErrorCode errorCode() const;
    Card feed();
    // Stops with the next card still in the hopper, and says what is wrong with it.
    void reject(std::string reason);
    void showLamps();

    // "ON LINE" or "START", and what clears an error.
    std::string_view startLegend() const;
    std::string_view clearLegend() const;

private:
    std::vector<Control> controls();
    bool usesPunch() const;
    void start();
    void singleCycle();

    bool markII_;
    Hopper& hopper_;
    Punch* punch_;
    Mechanism mechanism_;
    Panel panel_;
    bool runningOut_ = false;  // after a fault, until the reader is started
};

}  // namespace multidrop::cdc730
