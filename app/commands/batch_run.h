#pragma once

#include "app/commands/command.h"
#include "core/connection/session.h"
#include "core/media/hopper.h"
#include "core/terminals/cdc730/progress.h"
#include "ui/paper/paper_export.h"

namespace multidrop {

inline constexpr Command::Option printOption{
    "print", "FILE", "FILE.txt, FILE.pdf, or DIR/ for a PDF of each job; else standard output."};

// What `list` and `submit` share: a CDC 731 or 732, the decks for it, and the place that its paper
// goes.
class BatchRun {
public:
    // Reads every deck, so that a bad one is refused before anything prints. Throws Error.
    BatchRun(const Arguments& arguments, const Model& model, const RunOptions& options);

    // Ends the listing, and names any files that the program chose. Throws Error.
    void finishPrinting();

    Session session;
    Station& station;
    cdc730::BatchTerminal& terminal;
    Hopper& hopper;
    const std::vector<DeckFile> decks;
    const std::size_t cards;
    const std::string target;
    PaperOutput output;
};

}  // namespace multidrop
