#pragma once

#include "app/commands/batch_run.h"
#include "app/commands/job_report.h"
#include "app/commands/punch_output.h"
#include "core/line/device_relay.h"

namespace multidrop {

// The options that `submit` and `receive` share.
std::vector<Command::Option> remoteCallOptions();

// What `submit` and `receive` share: a call to a host, the sign-on, and the output that comes.
class RemoteCall {
public:
    using Progress = JobEntry::Progress;

    enum class Purpose {
        Submit,
        Receive,
        Follow,  // calls go on until a signal
    };

    // Reads the decks, and finds out whether the files can be written. Throws Error.
    RemoteCall(const Arguments& arguments, Purpose purpose);

    // Connecting, signing on and collecting each say whether all went well. They throw Error.
    bool connect();
    bool signOn();
    // Takes output until no job is awaited and the host is quiet.
    bool collect();
    // Saves all that came, and hangs up. Says whether every file was written.
    bool finish();

    // Waits for as long as blocks keep moving. A host that only says WACK or TTD is given up.
    void await(const std::function<bool(const Progress&)>& done);
    // The call has ended, or there is no use in going on with it.
    bool stopped() const;
    // Waits for the call that follows one that has ended. False after a signal.
    bool awaitNextCall();
    // Returns whether the sign-on failed.
    bool sayIfSignOnFailed();
    // Names the jobs whose output has not come, and how to collect it. False if there are none.
    bool sayJobsStillOut();
    // What has come so far is not the answer to a deck.
    void discountOutput() { outputBefore_ = outputCount(); }
    bool outputCame() const;
    // Null unless the line is `sockdev`.
    DeviceRelay* relay() const { return relay_; }

    const Duration firstOutput;
    BatchRun batch;
    PunchOutput punch;
    const std::vector<std::string> jobNames;  // of the decks' JOB cards
    const JobReport report;
    // The deck's own jobs are waited for, even if the host announces none.
    bool awaitsDeckJobs = false;

private:
    Progress progress() const { return batch.entry.progress(); }
    bool outputHeld() const { return batch.entry.hold() != JobEntry::Hold::None; }
    void holdOutput(bool held);
    std::size_t outputCount() const;
    bool awaitsOutput() const;
    Duration silenceAllowed() const;
    bool awaitBlock();
    bool sayHowOutputEnded();
    void drainRelay();

    const Duration quiet_;
    const bool quietGiven_;
    const std::string collectCommand_;
    Line& line_;
    DeviceRelay* relay_;
    std::optional<Settings> signOn_;
    Timer holdTimer_;
    std::vector<Subscription> subscriptions_;
    std::size_t outputBefore_ = 0;  // lines and cards that came ahead of the deck
    bool answered_ = false;
    bool callEnded_ = false;
    bool stalled_ = false;
};

}  // namespace multidrop
