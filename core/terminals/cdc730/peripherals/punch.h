#pragma once

#include <span>

#include "core/media/hopper.h"
#include "core/media/stacker.h"
#include "core/terminals/cdc730/peripherals/mechanism.h"

namespace multidrop::cdc730 {

// The 730-104 reader/punch (Table 3.3-4). Set to READ, it takes the place of the card reader.
class Punch {
public:
    static std::span<const Fault> faults();

    Punch(const Channel& channel, Hopper& hopper);

    Panel& panel() { return panel_; }
    Stacker& stacker() { return stacker_; }
    Mechanism& mechanism() { return mechanism_; }

    bool reading() const { return reading_; }
    bool running() const { return !reading_ && mechanism_.started(); }
    bool ready() const { return running() && !stacker_.full(); }
    bool busy() const { return mechanism_.busy(); }
    ErrorCode errorCode() const;
    // What passes column 80 goes on to another card.
    void punch(ByteSpan ebcdic) { mechanism_.cycle(punchInto(stacker_, ebcdic)); }
    // The same for another stacker, with no effect on the punch. Returns how many cards it took.
    static int punchInto(Stacker& stacker, ByteSpan ebcdic);
    void showLamps();

private:
    std::vector<Control> controls();
    void select(bool reading);
    void singleCycle();

    Hopper& hopper_;
    Mechanism mechanism_;
    Stacker stacker_;
    Panel panel_;
    Subscription stackerWatch_;
    bool reading_ = false;
};

}  // namespace multidrop::cdc730
