#pragma once

#include <cstdint>
#include <string>

#include "core/codes/bytes.h"
#include "core/device/duration.h"

namespace multidrop {

// A wire whose built-in host passes decks on to an emulator's card reader, and fetches what its
// printer and punch put out. An acknowledgement on such a line says only that the cards are held.
// Meanwhile the wire's CTS is off, and a break withdraws the cards that have not yet gone.
class DeviceRelay {
public:
    struct Status {
        bool hasPrinter = false;
        bool hasPunch = false;
        bool deckWaiting = false;       // for the reader to read it
        std::size_t cardsRead = 0;      // ever, in decks that the reader read to their end
        std::uint64_t bytesPassed = 0;  // grows while a deck is going
        bool outputPending = false;     // some is not yet sent, or its job has not yet ended
        Duration jobGap{};              // the silence that ends such a job
    };

    virtual Status status() const = 0;
    // Why the reader cannot be given a card of these EBCDIC codes; empty if it can.
    virtual std::string refusal(ByteSpan card) const = 0;
    // Fetches no more output, and ends the job that is printing with what has been fetched.
    virtual void endOutput() = 0;

protected:
    ~DeviceRelay() = default;
};

}  // namespace multidrop
