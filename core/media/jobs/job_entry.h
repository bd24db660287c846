#pragma once

#include <functional>

#include "core/device/part.h"
#include "core/media/jobs/job_follower.h"

namespace multidrop {

// What a batch terminal offers a program that operates it, beyond its keys and lamps. It has no
// view.
class JobEntry final : public Part {
public:
    struct Progress {
        std::size_t cardsAcknowledged = 0;  // ever; sign-on cards are not counted
        std::size_t cardsOfText = 0;        // those of the present text, or else of the last
        std::size_t blocksReceived = 0;     // since the last block that was sent
        bool cardsToSend = false;    // some are in the buffers, or the text has not been ended
        bool signingOn = false;      // or off
        bool signOnRefused = false;  // the last such card was not acknowledged
        bool signOnTaken = false;    // the last block acknowledged was such a card
        bool transmitting = false;
        bool receiving = false;
        bool outputUnfinished = false;  // the last block received did not end in ETX
        bool outputBrokenOff = false;   // and then the far end went away
        bool outputRefused = false;     // the last block offered was not taken
        bool outputDeferred = false;    // a bid or block has been refused for Hold::NotReady
        // RESTART REQUIRED, for each direction.
        bool transmitStopped = false;
        bool receiveStopped = false;
    };

    // How the host is kept from sending more output.
    enum class Hold {
        None,
        DelayReplies,  // for a moment, as when the buffers are full
        NotReady,      // bids and blocks are refused, and the host keeps its output
    };

    JobEntry() : Part("Job entry") {}

    // The terminal sets this.
    std::function<Progress()> progress;
    // Reads each line that the host prints.
    JobFollower jobs;
    // Called when the last line or card of one of the host's texts has been put out.
    Signal<> textEnded;

    // Whether operator messages go on the paper. A command that shows them turns it off.
    bool printsMessages = true;

    Hold hold() const { return hold_; }
    void setHold(Hold hold) {
        hold_ = hold;
        changed();
    }

private:
    Hold hold_ = Hold::None;
};

}  // namespace multidrop
