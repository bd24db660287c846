#pragma once

#include <deque>

#include "core/media/paper.h"
#include "ui/export/worker.h"

namespace multidrop {

// Makes a PDF of each job as it ends, and leaves the paper as it is.
class PrintFolder {
public:
    // Only jobs that end from now on are saved. Throws Error if the folder cannot be written.
    PrintFolder(Paper& paper, std::string folder);
    // Waits for the jobs that have ended.
    ~PrintFolder();

    Signal<const std::string&> wrote;   // with the file's path
    Signal<const std::string&> failed;  // with the reason; the job stays unsaved on the paper

private:
    struct Job {
        std::shared_ptr<const Printout> printout;  // null for operator messages, which get no file
        Printout::Range lines;
        std::size_t end = 0;  // counting the lines that the paper has discarded
    };

    void noteEndedJobs();
    void saveNext();
    void jobSaved(std::size_t end);

    Paper& paper_;
    std::string folder_;
    std::size_t seen_;  // the end of the last job that was noted, counted in the same way
    // Ink before this place is in no file.
    std::size_t unsavedEnd_;
    std::deque<Job> waiting_;
    Worker worker_;
    Subscription subscription_;
};

}  // namespace multidrop
