#pragma once

#include "app/commands/command.h"
#include "app/commands/message_queue.h"
#include "app/commands/progress_bar.h"
#include "core/connection/session.h"
#include "core/media/hopper.h"
#include "core/media/jobs/job_entry.h"
#include "ui/export/paper_output.h"

namespace multidrop {

inline constexpr Command::Option printOption{
    "print", "FILE", "FILE.txt, FILE.pdf, or DIR/ for a PDF of each job; else standard output."};

// What `list`, `submit` and `receive` share: a batch terminal, the decks for it, and the place that
// its paper goes.
class BatchRun {
public:
    // Reads every deck, so that a bad one is refused before anything prints. Throws Error.
    BatchRun(std::string commandName, const Arguments& arguments, const Model& model,
             const RunOptions& options, PaperOutput::Writing writing);

    // Ends the listing. Throws Error.
    void finishPrinting();
    // A message, clear of the progress bar.
    void say(const std::string& message);
    // Says whether `work` ran to its end. An Error that it throws is told.
    bool attempt(const std::function<void()>& work);

    const std::string command;
    MessageQueue lateMessages;  // those that came while the listing waited for its reader
    ProgressBar bar{"cards"};
    Session session;
    Station& station;
    Terminal& terminal;
    JobEntry& entry;
    Hopper& hopper;
    Paper& paper;
    const std::vector<DeckFile> decks;
    const std::size_t cards;
    const std::string target;
    PaperOutput output;
};

}  // namespace multidrop
