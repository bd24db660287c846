#include "core/media/jobs/job_follower.h"

#include <algorithm>
#include <utility>

#include "core/codes/text.h"

namespace multidrop {
namespace {

using RowKind = JobTable::Kind;

// A job's name is looked for in its first page or two.
constexpr std::size_t linesSearched = 132;
constexpr std::size_t maxOpenJobs = 4;
constexpr std::size_t maxJobsInSection = 100;

JobId idFrom(const LinePattern::Match& fields) {
    return {toInteger(fields.number).value_or(0), std::string(fields.name)};
}

// The name in a listed "//NAME JOB", or in "START JOB 12 NAME" from a host that the table lacks.
std::string_view jobNameIn(std::string_view line) {
    if (line.find(" JOB") == std::string_view::npos) return {};
    std::vector<std::string_view> words = split(line, ' ');
    std::erase(words, std::string_view());
    for (std::size_t i = 0; i + 1 < words.size(); ++i) {
        if (words[i + 1] != "JOB") continue;
        if (words[i].starts_with("//") && !words[i].starts_with("//*")) return words[i].substr(2);
        if (words[i] == "START" && i + 3 < words.size()) return words[i + 3];
    }
    return {};
}

JobResult resultFrom(const JobTable::Found& row) {
    if (row.kind == RowKind::JclError) return {JobResult::Kind::JclError};
    if (row.kind == RowKind::Code) {
        return {JobResult::Kind::ConditionCode, toInteger(row.fields.code).value_or(0)};
    }
    JobResult result{JobResult::Kind::Abend};
    if (row.fields.system.find_first_not_of('0') != std::string_view::npos) {
        result.abend = "S" + std::string(row.fields.system);
    } else if (!row.fields.user.empty()) {
        result.abend = "U" + std::string(row.fields.user);
    }
    return result;
}

}  // namespace

JobFollower::Content JobFollower::take(std::string_view line) {
    line = trimmed(line);
    if (line.empty()) return phase_ == Phase::Messages ? Content::Messages : Content::Listing;
    if (takeMessage(line)) return Content::Messages;

    const auto separator = table_.find({RowKind::Start, RowKind::End}, line);
    if (beginsSection(line, separator)) endSection();
    if (phase_ == Phase::Empty) phase_ = Phase::Listing;
    topOfPage_ = false;
    ++linesListed_;
    if (separator) {
        section_.separated = true;
        if (section_.title.empty()) section_.title = separator->fields.name;
        const JobId id = idFrom(separator->fields);
        separator->kind == RowKind::Start ? start(id) : end(id);
        return Content::Listing;
    }
    if (++section_.lines <= linesSearched && section_.title.empty()) {
        section_.title = jobNameIn(line);
    }
    noteResult(line);
    return Content::Listing;
}

// A job's own log has lines that look like messages, so they are looked for only ahead of it.
bool JobFollower::takeMessage(std::string_view line) {
    if (phase_ != Phase::Empty && phase_ != Phase::Messages) return false;
    const auto row = table_.find({RowKind::Announce, RowKind::Message}, line);
    if (!row) return false;
    phase_ = Phase::Messages;
    message(line);
    if (const auto announcement = table_.find({RowKind::Announce}, line)) {
        announced(idFrom(announcement->fields));
    }
    return true;
}

bool JobFollower::beginsSection(std::string_view line,
                                const std::optional<JobTable::Found>& separator) const {
    switch (phase_) {
    case Phase::Empty: return false;
    case Phase::Messages: return true;
    case Phase::EndPage: return separator && separator->kind == RowKind::Start;
    case Phase::PastEndPage:
        return !separator || separator->kind != RowKind::End ||
               !idFrom(separator->fields).matches(section_.ended.back().id);
    case Phase::Listing: break;
    }
    // With no separators, a listing begins with its JOB card at the top of a page.
    return topOfPage_ && open_.empty() && !section_.title.empty() && line.starts_with("//") &&
           !jobNameIn(line).empty();
}

void JobFollower::start(const JobId& id) {
    const bool first = !std::exchange(section_.started, true);
    if (!open_.empty() && open_.back().id.matches(id)) return;
    if (first) open_.clear();
    if (open_.size() == maxOpenJobs) open_.erase(open_.begin());
    open_.push_back({.id = id, .separated = true});
}

void JobFollower::end(const JobId& id) {
    const auto isThis = [&](const PrintedJob& job) { return job.id.matches(id); };
    const auto job = std::ranges::find_if(open_, isThis);
    if (job != open_.end()) {
        if (section_.ended.size() < maxJobsInSection) section_.ended.push_back(*job);
        open_.erase(job, open_.end());
    } else if (!section_.started && section_.ended.empty()) {
        // Its START came before this call, or the host prints none.
        section_.ended.push_back({id, section_.loose.result, true});
        section_.repeatsEnd = section_.lines == 0 && id.matches(lastEnded_);
        open_.clear();
    }
    if (!section_.ended.empty()) phase_ = Phase::EndPage;
}

void JobFollower::noteResult(std::string_view line) {
    const auto resultRow = [this](std::string_view text) {
        return table_.find({RowKind::Code, RowKind::Abend, RowKind::JclError}, text);
    };
    auto row = resultRow(line);
    if (!row) {
        const auto log = table_.find({RowKind::Log}, line);
        if (log) row = resultRow(trimmed(log->fields.rest));
        if (!row) return;
        row->fields.number = log->fields.number;
    }
    PrintedJob& job = open_.empty() ? section_.loose : open_.back();
    // A job may print the system's log, with the results of others.
    const JobId named = idFrom(row->fields);
    const bool another = named.known() && job.id.known() && !named.matches(job.id) &&
                         (job.id.number != 0 || !named.name.empty());
    if (!another) job.result.merge(resultFrom(*row));
}

void JobFollower::newPage() {
    topOfPage_ = true;
    if (phase_ == Phase::EndPage) phase_ = Phase::PastEndPage;
}

void JobFollower::endText() {
    endSection();
    topOfPage_ = true;
}

void JobFollower::endSection() {
    const Phase phase = std::exchange(phase_, Phase::Empty);
    const Section section = std::exchange(section_, {});
    if (phase == Phase::Empty) return;
    if (phase == Phase::Messages) return sectionEnded(messagesTitle);
    const bool continues = section.title.empty() && !open_.empty();
    sectionEnded(continues ? open_.front().id.name : section.title);
    lastEnded_ = section.ended.empty() ? JobId() : section.ended.back().id;
    if (section.repeatsEnd) return;
    for (const PrintedJob& job : section.ended) printed(job);
    if (!section.separated && open_.empty()) printed({{0, section.title}, section.loose.result});
}

}  // namespace multidrop
