#include "ui/export/paper_output.h"

#include <QScopedValueRollback>
#include <algorithm>
#include <utility>

#include "core/storage/platform.h"

namespace multidrop {
namespace {

// What may wait beyond the lines that make a write due.
constexpr std::size_t maxWaitingLines = 4 * ListingWriter::batch;
constexpr std::size_t maxWaitingJobs = 256;

}  // namespace

PaperOutput::PaperOutput(Paper& paper, std::string target, ListingWriter::Wrote wrote,
                         Writing writing)
    : paper_(paper), writing_(writing), toStream_(platform::isStream(target)) {
    auto tell = [this, wrote = std::move(wrote)](const std::string& path) {
        worker_.inOwnerThread([&] { wrote(path); });
    };
    worker_.run([&] { writer_.emplace(std::move(target), paper.printout().stock(), tell); });
    format_ = writer_->format();
    // Only a run that serves a line has a spool, and a receipt costs a sync.
    if (writing == Writing::InBackground) {
        writer_->setSaving([this](const std::string& receipt, std::size_t end) {
            worker_.inOwnerThread([&] { paper_.markSaving({paper_.discarded() + end}, receipt); });
        });
    }
    subscription_ = paper.changed.connect([this] { paperChanged(); });
}

PaperOutput::~PaperOutput() {
    subscription_.reset();
    worker_.run([this] { writer_.reset(); });
}

void PaperOutput::paperChanged() {
    if (changingPaper_ || !subscription_) return;
    const Printout& printout = paper_.printout();
    if (format_ == PaperFormat::PdfPerJob) startNextJobOnNewForm();
    const bool jobEnded = format_ != PaperFormat::Pdf && !printout.jobs().empty();
    if (!failed() && !worker_.busy() && (jobEnded || printout.size() > dueLines())) writePiece();
    if (writing_ == Writing::AtOnce) return worker_.wait();
    const bool tooMuch =
        printout.size() > dueLines() + maxWaitingLines || printout.jobs().size() > maxWaitingJobs;
    if (const bool now = worker_.busy() && tooMuch; std::exchange(behind_, now) != now) behind(now);
}

void PaperOutput::startNextJobOnNewForm() {
    const Printout& printout = paper_.printout();
    if (printout.jobs().empty() || printout.jobs().back().lines.end != printout.size()) return;
    const QScopedValueRollback guard(changingPaper_, true);
    if (!printout.line(printout.size() - 1).ejected) paper_.eject();
}

// A job's name comes with its end, and a PDF's title is written first. Most can wait for it.
std::size_t PaperOutput::dueLines() const {
    return ListingWriter::batch * (format_ == PaperFormat::PdfPerJob ? 8 : 1);
}

std::size_t PaperOutput::completeLines() const {
    const Printout& printout = paper_.printout();
    const std::size_t left = paper_.mark().line - paper_.discarded();  // by the carriage
    if (format_ == PaperFormat::Text) {
        return printout.jobs().empty() ? left : std::min(printout.jobs().back().lines.end, left);
    }
    std::size_t end = printout.lineAt(printout.pages().size() - 1);
    if (format_ == PaperFormat::PdfPerJob && !printout.jobs().empty()) {
        end = printout.jobs().front().lines.end;
        // The skip that startNextJobOnNewForm() made goes with the job.
        if (end < left && printout.line(end).ejected && !printout.line(end).printed) ++end;
    } else if (format_ == PaperFormat::PdfPerJob && !paper_.full()) {
        // The last ink stays, or the paper would not know that a job has ended.
        const std::size_t lastInk = std::max<std::size_t>(paper_.inkedLines(), 1) - 1;
        end = printout.lineAt(printout.line(lastInk).page);
    }
    // Drawing is slow, so a long stretch goes a few pages at a time.
    if (end <= 2 * ListingWriter::batch) return end;
    return printout.lineAt(printout.line(ListingWriter::batch).page);
}

void PaperOutput::writePiece() {
    const Printout& printout = paper_.printout();
    const std::size_t end = completeLines();
    // Blank lines at the start are no output yet: a skip to channel 1 would remove them.
    const bool started = tookSome_ || end > ListingWriter::batch / 2 || printout.inked({0, end});
    if (!started || end == 0) return;
    const bool endsJob = !printout.jobs().empty() && printout.jobs().front().lines.end <= end;
    worker_.start(
        [this, printout, end] {
            writer_->add(printout, {0, end});
        },
        [this, end = paper_.discarded() + end, endsJob](const std::exception_ptr& error) {
            error_ = error;
            if (!failed()) pieceWritten(end, endsJob);
            paperChanged();
        });
}

void PaperOutput::pieceWritten(std::size_t end, bool endsJob) {
    const QScopedValueRollback guard(changingPaper_, true);
    tookSome_ = true;
    paper_.discard(end - std::min(end, paper_.discarded()));
    // A named file is not there until finish().
    const bool safe =
        format_ == PaperFormat::PdfPerJob || (format_ == PaperFormat::Text && toStream_);
    if (endsJob && safe) paper_.markSaved({end});
}

void PaperOutput::finish() {
    worker_.wait();
    subscription_.reset();
    if (error_) std::rethrow_exception(error_);
    // With no ink there is nothing worth an older file.
    const bool blank = !tookSome_ && paper_.inkedLines() == 0;
    if (blank && (paper_.printout().empty() || writer_->replacesFile())) return;
    worker_.run([this] {
        writer_->add(paper_.printout(), paper_.printout().all());
        writer_->finish();
    });
    paper_.markSaved(paper_.mark());
}

}  // namespace multidrop
