#pragma once

#include "core/device/signal.h"
#include "core/media/jobs/job_result.h"
#include "core/media/jobs/job_table.h"

namespace multidrop {

// Reads what a host prints, and tells operator messages from listings, and one job from the next.
// What it keeps is bounded, whatever comes.
class JobFollower {
public:
    enum class Content { Listing, Messages };

    // The title of a section of operator messages. No job can have it.
    static constexpr std::string_view messagesTitle = "Operator messages";

    void setTable(JobTable table) { table_ = std::move(table); }

    // Call it before the line is printed. Blank lines after a message belong to the message.
    Content take(std::string_view line);
    // The carriage has skipped to channel 1.
    void newPage();
    // The host has ended its text, as with ETX.
    void endText();

    // A job's START separator has come, and not yet its END.
    bool betweenSeparators() const { return !open_.empty() && !inEndPage() && !pastEndPage(); }
    // Gives up waiting for those ENDs.
    void forgetOpenJobs() { open_.clear(); }
    bool inEndPage() const { return phase_ == Phase::EndPage; }
    // The page of an END separator has just been left.
    bool pastEndPage() const { return phase_ == Phase::PastEndPage; }
    // How many lines of listings have had ink, ever.
    std::size_t linesListed() const { return linesListed_; }

    Signal<std::string_view> message;
    Signal<const JobId&> announced;
    // The lines since the last of these belong together, as one file. The title may be empty.
    Signal<std::string_view> sectionEnded;
    // A job's listing is whole. It comes after sectionEnded.
    Signal<const PrintedJob&> printed;

private:
    enum class Phase { Empty, Messages, Listing, EndPage, PastEndPage };

    struct Section {
        std::string title;
        std::size_t lines = 0;
        bool separated = false;   // it has a separator line
        bool started = false;     // a START
        bool repeatsEnd = false;  // it has only more of the last section's END lines
        PrintedJob loose;         // what lies outside any separators
        std::vector<PrintedJob> ended;
    };

    bool takeMessage(std::string_view line);
    bool beginsSection(std::string_view line,
                       const std::optional<JobTable::Found>& separator) const;
    void endSection();
    void start(const JobId& id);
    void end(const JobId& id);
    void noteResult(std::string_view line);

    JobTable table_ = JobTable::builtIn();
    Phase phase_ = Phase::Empty;
    Section section_;
    std::vector<PrintedJob> open_;  // more than one where a job lists another's separators
    JobId lastEnded_;               // while no other listing has followed it
    std::size_t linesListed_ = 0;
    bool topOfPage_ = true;
};

}  // namespace multidrop
