#pragma once

#include <optional>

#include "core/device/error.h"
#include "core/media/paper.h"
#include "ui/export/listing_writer.h"
#include "ui/export/worker.h"

namespace multidrop {

// Takes the paper as it comes out of a printer, so that a listing of any length needs no memory.
// A line stays on the paper until it has been written.
class PaperOutput {
public:
    enum class Writing {
        AtOnce,        // the printer waits for each write
        InBackground,  // a line must be served meanwhile: see `behind`
    };

    // Throws Error if the target cannot be written.
    PaperOutput(Paper& paper, std::string target, ListingWriter::Wrote wrote,
                Writing writing = Writing::AtOnce);
    ~PaperOutput();

    // Whether a write has failed. Its lines are still on the paper, and finish() will say why.
    bool failed() const { return error_ != nullptr; }
    // Whether some lines have left the paper.
    bool tookSome() const { return tookSome_; }
    // Whether a write to a pipe or a terminal is under way, which may take any time.
    bool writingToStream() const { return toStream_ && worker_.busy(); }
    // Writes the rest, and replaces the file, unless nothing was printed. Throws Error.
    void finish();

    // Called with true when so much waits to be written that no more should be printed, and with
    // false when that is over.
    Signal<bool> behind;

private:
    void paperChanged();
    void startNextJobOnNewForm();
    std::size_t dueLines() const;
    std::size_t completeLines() const;
    void writePiece();
    void pieceWritten(std::size_t end, bool endsJob);

    Paper& paper_;
    Writing writing_;
    bool toStream_;
    Worker worker_;
    // A PDF's fonts belong to a thread, so only the worker touches the writer.
    std::optional<ListingWriter> writer_;
    PaperFormat format_ = PaperFormat::Text;
    bool tookSome_ = false;
    bool behind_ = false;
    bool changingPaper_ = false;
    std::exception_ptr error_;
    Subscription subscription_;
};

}  // namespace multidrop
