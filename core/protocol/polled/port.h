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
    Character take(Byte received);
    void send(TextView characters);

private:
    const Settings& settings_;
    Transmitter& line_;
    bool checksParity_;
    bool nextDamaged_ = false;
};

}  // namespace multidrop::polled
