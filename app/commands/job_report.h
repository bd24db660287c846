#pragma once

#include "app/commands/batch_run.h"
#include "core/media/jobs/awaited_jobs.h"

namespace multidrop {

// Tells the user, on standard error, what the host says of jobs and how each one ended.
class JobReport {
public:
    // The names are those of the deck's JOB cards. Unless `messagesAreOutput`, the host's operator
    // messages are told and not printed.
    JobReport(BatchRun& batch, const std::vector<std::string>& names, bool messagesAreOutput);

    const AwaitedJobs& jobs() const { return jobs_; }
    // Those that were told.
    std::size_t messages() const { return messages_; }

private:
    AwaitedJobs jobs_;
    std::size_t messages_ = 0;
    std::vector<Subscription> subscriptions_;
};

}  // namespace multidrop
