#pragma once

#include <deque>
#include <functional>
#include <map>

#include "core/device/host.h"
#include "core/hosts/rje/options.h"
#include "core/hosts/rje/spool.h"

namespace multidrop::rje {

// Gathers cards into jobs, runs them, and spools each one's output for the remote that sent it.
class JobQueue {
public:
    // `spooled` is called when there is new output.
    JobQueue(HostContext context, const Options& options, std::function<void()> spooled);
    JobQueue(const JobQueue&) = delete;
    JobQueue& operator=(const JobQueue&) = delete;
    // Logs each job that is lost with the host.
    ~JobQueue();

    // The remote that is on the line, and its output.
    void setRemote(Remote remote);
    const Remote& remote() const { return remote_; }
    Spool& spool() { return spoolFor(remote_); }
    // Whether that remote has no job waiting or running, and no output to come.
    bool doneForRemote() const;

    // A JOB card ends the job before it.
    void read(const Card::Codes& card);
    void endOfDeck();
    // The cards that came before the call ended are listed, but not run.
    void abandonDeck();

    // Gives the --run command, if it is free, the next job whose spool has room for the output.
    void runWaiting();
    bool full() const;

private:
    Spool& spoolFor(const Remote& remote);
    void announce();
    void run(Job job);
    void commandEnded(const JobRunner::Result& result);
    void finish(const Job& job, const std::function<void(Report&)>& body);

    HostContext context_;
    const Options& options_;
    const CodePage& page_;
    std::function<void()> spooled_;
    Remote remote_;
    std::map<std::string, Spool> spools_;  // by Remote::id()
    Job reading_;
    std::string delimiter_;  // after DD DATA, a JOB card is data up to this
    int lastNumber_ = 0;
    std::deque<Job> waiting_;  // for the command, which has the first while it is busy
    std::size_t cardsWaiting_ = 0;
    bool commandBusy_ = false;
};

}  // namespace multidrop::rje
