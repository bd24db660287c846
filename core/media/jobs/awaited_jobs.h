#pragma once

#include <deque>
#include <map>
#include <vector>

#include "core/media/jobs/job_result.h"

namespace multidrop {

// The jobs of a deck, and those that the host has announced: which have printed, and how they
// ended.
class AwaitedJobs {
public:
    // `names` are those of the deck's JOB cards.
    explicit AwaitedJobs(const std::vector<std::string>& names = {});

    void announced(const JobId& id);
    void printed(const PrintedJob& job);

    bool hostAnnounces() const { return hostAnnounces_; }
    // A job has been announced, and has not printed.
    bool announcedJobIsOut() const { return !announced_.empty(); }
    // One of the deck's has not printed, as far as names tell.
    bool deckJobIsOut() const;
    // Each of the deck's has printed its END separator.
    bool deckJobsSeparated() const { return !deck_.empty() && unprinted_ == 0 && !unseparated_; }
    // The announced jobs that have not printed, and then the deck's.
    std::vector<JobId> stillOut() const;
    // Of the deck's jobs; of all that printed if it has none.
    JobResult worstResult() const;

private:
    // A job of the same name from an earlier run may print first, so the latest ones count.
    struct Name {
        std::size_t wanted = 0;
        std::deque<PrintedJob> latest;
    };

    bool namesTell() const;

    std::map<std::string, Name> deck_;
    std::size_t unprinted_ = 0;  // of the deck's
    std::deque<JobId> announced_;
    JobResult worstOfAll_;
    JobResult worstNameless_;
    bool hostAnnounces_ = false;
    bool deckNameAnnounced_ = false;
    bool unseparated_ = false;
    bool namedCame_ = false;
    bool namelessCame_ = false;
};

}  // namespace multidrop
