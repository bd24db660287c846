#include "app/commands/job_report.h"

namespace multidrop {

JobReport::JobReport(BatchRun& batch, const std::vector<std::string>& names, bool messagesAreOutput)
    : jobs_(names) {
    const JobFollower& follower = batch.entry.jobs;
    batch.entry.printsMessages = messagesAreOutput;
    subscriptions_ = {follower.message.connect([this, &batch](std::string_view message) {
                          if (batch.entry.printsMessages) return;
                          ++messages_;
                          batch.say(std::string(message));
                      }),
                      follower.announced.connect([this](const JobId& id) { jobs_.announced(id); }),
                      follower.printed.connect([this, &batch](const PrintedJob& job) {
                          jobs_.printed(job);
                          if (job.id.known() || job.result.kind != JobResult::Kind::Unknown) {
                              batch.say(job.id.text() + ": " + job.result.text());
                          }
                      })};
}

}  // namespace multidrop
