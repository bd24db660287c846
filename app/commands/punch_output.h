#pragma once

#include <optional>

#include "app/commands/batch_run.h"
#include "core/media/stacker.h"
#include "core/storage/output_file.h"

namespace multidrop {

// Saves what the host punches: to the file that --punch names, or else to a new punch.txt.
class PunchOutput {
public:
    // With `fileForEachDeck`, every save makes a new file, numbered after `path`. Throws Error if
    // the file cannot be written, which is so found out before any card is acknowledged.
    PunchOutput(BatchRun& batch, std::string path, bool fileForEachDeck);

    bool wanted() const { return !path_.empty(); }
    bool full() const { return stacker_ != nullptr && stacker_->full(); }
    // Ever.
    std::size_t cardsPunched() const;
    // Saves the stacker's cards, if there are any, and empties it. Throws Error.
    void save();

private:
    std::string write();

    BatchRun& batch_;
    Stacker* stacker_;  // null if no punch is fitted
    std::string path_;
    std::optional<OutputFile> file_;
    std::size_t saved_ = 0;
};

}  // namespace multidrop
