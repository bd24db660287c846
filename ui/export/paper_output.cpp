#include "ui/export/paper_output.h"

#include <algorithm>

namespace multidrop {

PaperOutput::PaperOutput(Paper& paper, std::string target, ListingWriter::Wrote wrote)
    : paper_(paper),
      writer_(std::move(target), paper.printout().stock(), std::move(wrote)),
      subscription_(paper.changed.connect([this] {
          if (!failed() && due()) takeCompleteLines();
      })) {}

bool PaperOutput::due() const {
    const Printout& printout = paper_.printout();
    const PaperFormat format = writer_.format();
    if (format != PaperFormat::Pdf && !printout.jobs().empty()) return true;
    // A job's name comes with its end, and a PDF's title is written first. Most can wait for it.
    return printout.size() > ListingWriter::batch * (format == PaperFormat::PdfPerJob ? 8 : 1);
}

std::size_t PaperOutput::completeLines() const {
    const Printout& printout = paper_.printout();
    if (writer_.format() == PaperFormat::Text) return paper_.mark().line - paper_.discarded();
    if (writer_.format() == PaperFormat::Pdf || paper_.full())
        return printout.lineAt(printout.pages().size() - 1);
    if (!printout.jobs().empty()) return printout.jobs().back().lines.end;
    // The last ink stays, or the paper would not know that a job has ended.
    return printout.lineAt(printout.line(std::max<std::size_t>(paper_.inkedLines(), 1) - 1).page);
}

void PaperOutput::takeCompleteLines() {
    const Printout& printout = paper_.printout();
    const std::size_t end = completeLines();
    // Blank lines at the start are no output yet: a skip to channel 1 would remove them.
    const bool started = tookSome_ || end > ListingWriter::batch / 2 || printout.inked({0, end});
    if (!started || end == 0) return;
    try {
        writer_.add(printout, {0, end});
    } catch (const Error& error) {
        error_ = error;
        return;
    }
    tookSome_ = true;
    // A job with a file of its own starts at the top of a form.
    if (writer_.format() == PaperFormat::PdfPerJob && end == printout.size() &&
        !printout.line(end - 1).ejected) {
        paper_.tearOff();
    } else {
        paper_.discard(end);
    }
}

void PaperOutput::finish() {
    subscription_.reset();
    if (error_) throw Error(*error_);
    // With no ink there is nothing worth an older file.
    const bool blank = !tookSome_ && paper_.inkedLines() == 0;
    if (blank && (paper_.printout().empty() || writer_.replacesFile())) return;
    writer_.add(paper_.printout(), paper_.printout().all());
    writer_.finish();
    paper_.markSaved(paper_.mark());
}

}  // namespace multidrop
