#include "core/media/jobs/awaited_jobs.h"

#include <algorithm>

namespace multidrop {
namespace {

// JES2 numbers no more than these.
constexpr std::size_t maxAnnounced = 9999;

}  // namespace

AwaitedJobs::AwaitedJobs(const std::vector<std::string>& names) : unprinted_(names.size()) {
    for (const std::string& name : names) ++deck_[name].wanted;
}

void AwaitedJobs::announced(const JobId& id) {
    hostAnnounces_ = true;
    deckNameAnnounced_ = deckNameAnnounced_ || deck_.contains(id.name);
    const auto same = [&](const JobId& other) { return id.number != 0 && other.matches(id); };
    if (announced_.size() < maxAnnounced && std::ranges::none_of(announced_, same)) {
        announced_.push_back(id);
    }
}

void AwaitedJobs::printed(const PrintedJob& job) {
    worstOfAll_.merge(job.result);
    (job.id.known() ? namedCame_ : namelessCame_) = true;
    if (!job.id.known()) return worstNameless_.merge(job.result);

    const auto isThis = [&](const JobId& id) { return id.matches(job.id); };
    const auto announcement = std::ranges::find_if(announced_, isThis);
    std::string name = job.id.name;
    if (announcement != announced_.end()) {
        if (name.empty()) name = announcement->name;
        announced_.erase(announcement);
    }
    const auto named = deck_.find(name);
    if (named == deck_.end()) return;
    unseparated_ = unseparated_ || !job.separated;
    auto& [wanted, latest] = named->second;
    // Each class of a job's output has separators of its own.
    for (PrintedJob& earlier : latest) {
        if (job.id.number != 0 && isThis(earlier.id)) return earlier.result.merge(job.result);
    }
    latest.push_back(job);
    if (latest.size() > wanted) return latest.pop_front();
    --unprinted_;
}

// They do not if the host has renamed the jobs, or prints no names.
bool AwaitedJobs::namesTell() const {
    if (hostAnnounces_) return deckNameAnnounced_;
    return !deck_.empty() && (namedCame_ || !namelessCame_);
}

bool AwaitedJobs::deckJobIsOut() const {
    return unprinted_ > 0 && namesTell();
}

std::vector<JobId> AwaitedJobs::stillOut() const {
    std::vector<JobId> jobs(announced_.begin(), announced_.end());
    if (!deckJobIsOut()) return jobs;
    for (const auto& [name, job] : deck_) {
        const auto listed = std::ranges::count(announced_, name, &JobId::name);
        for (std::size_t n = job.latest.size() + listed; n < job.wanted; ++n) {
            jobs.push_back({0, name});
        }
    }
    return jobs;
}

JobResult AwaitedJobs::worstResult() const {
    if (!namesTell()) return worstOfAll_;
    // With no separators, what follows a pause in a listing has no name.
    JobResult worst = worstNameless_;
    for (const auto& [name, job] : deck_) {
        for (const PrintedJob& printed : job.latest) worst.merge(printed.result);
    }
    return worst;
}

}  // namespace multidrop
