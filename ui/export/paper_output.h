#pragma once

#include <optional>

#include "core/device/error.h"
#include "core/media/paper.h"
#include "ui/export/listing_writer.h"

namespace multidrop {

// Takes the paper as it comes out of a printer, so that a listing of any length needs no memory.
class PaperOutput {
public:
    // Throws Error if the target cannot be written.
    PaperOutput(Paper& paper, std::string target, ListingWriter::Wrote wrote);

    // Whether a write has failed. Its lines are still on the paper, and finish() will say why.
    bool failed() const { return error_.has_value(); }
    // Whether some lines have left the paper.
    bool tookSome() const { return tookSome_; }
    // Writes the rest, and replaces the file, unless nothing was printed. Throws Error.
    void finish();

private:
    bool due() const;
    std::size_t completeLines() const;
    void takeCompleteLines();

    Paper& paper_;
    ListingWriter writer_;
    bool tookSome_ = false;
    std::optional<Error> error_;
    Subscription subscription_;
};

}  // namespace multidrop
