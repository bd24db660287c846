#pragma once

#include <cstddef>

#include "core/device/terminal.h"

namespace multidrop::cdc730 {

struct Progress {
    std::size_t cardsAcknowledged = 0;  // ever; sign-on cards are not counted
    std::size_t cardsOfText = 0;        // those of the present text, or else of the last
    std::size_t blocksReceived = 0;     // since the last block that was sent
    bool cardsToSend = false;           // some are in the buffers, or the text has not been ended
    bool signingOn = false;             // or off
    bool signOnRefused = false;         // the last such card was not acknowledged
    bool signOnTaken = false;           // the last block acknowledged was such a card
    bool transmitting = false;
    bool receiving = false;
    bool outputUnfinished = false;  // the last block received did not end in ETX
    bool outputBrokenOff = false;   // and then the far end went away
    bool outputRefused = false;     // the last block offered was not taken
    // RESTART REQUIRED, for each direction.
    bool transmitStopped = false;
    bool receiveStopped = false;
};

// A 731 or 732, with what a program that operates one needs beyond its keys and lamps.
class BatchTerminal : public Terminal {
public:
    virtual Progress progress() const = 0;
};

}  // namespace multidrop::cdc730
