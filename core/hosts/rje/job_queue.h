#pragma once

#include <functional>

#include "core/device/host.h"
#include "core/hosts/rje/spool.h"

namespace multidrop::rje {

// Gathers cards into jobs, runs them, and spools their output.
class JobQueue {
public:
    // `spooled` is called when there is new output.
    JobQueue(const HostContext& context, const CodePage& page, Spool& spool,
             std::function<void()> spooled);

    // A JOB card ends the job before it.
    void read(const Card::Codes& card);
    void endOfDeck();
    // The cards that came before the call ended are listed, but not run.
    void abandonDeck();

    bool full() const;
    bool running() const { return cardsRunning_ > 0; }

    std::string remote = "REMOTE";  // for the separator pages

private:
    void run(const Job& job);
    void runCommand(const Job& job);
    void finish(const Job& job, const std::function<void(Report&)>& body);

    HostContext context_;
    const CodePage& page_;
    Spool& spool_;
    std::function<void()> spooled_;
    Job reading_;
    bool literal_ = false;  // after DD DATA, a JOB card is data
    int lastNumber_ = 0;
    std::size_t cardsRunning_ = 0;
};

}  // namespace multidrop::rje
