#pragma once

#include "core/device/settings.h"
#include "core/device/transmitter.h"
#include "core/protocol/polled/codes.h"

namespace multidrop::polled {

// Either end's attachment to the line: it makes and checks the parity (VRC) bit.
class Port {
public:
    Port(const Settings& settings, Transmitter& line, int bitsPerSecond);

    void lineChanged(LineEvent event);
    void readSettings();
    Character take(Byte received);
    void send(TextView characters);

private:
    void watchParity(Byte received);

    const Settings& settings_;
    Transmitter& line_;
    bool checksParity_ = false;
    bool nextDamaged_ = false;
    // Of the first characters of a call.
    struct Sample {
        int taken = 0;
        int marked = 0;  // with bit 8 set
        int odd = 0;
    } sample_;
};

}  // namespace multidrop::polled
