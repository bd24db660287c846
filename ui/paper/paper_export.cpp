#include "ui/paper/paper_export.h"

#include <QDir>
#include <QFileDevice>
#include <QFileInfo>

#include "core/connection/files.h"
#include "core/connection/output_file.h"
#include "ui/paper/page_writer.h"
#include "ui/qt_text.h"

namespace multidrop {
namespace {

using Range = Printout::Range;

constexpr std::size_t batch = 1024;  // lines

// Calls `write` with whole pages, about a batch of lines at a time.
void inBatches(const Printout& printout, Range lines, const PaperExport& what,
               const std::function<void(Range)>& write) {
    for (std::size_t first = lines.first; first < lines.end;) {
        const std::size_t page = printout.line(std::min(first + batch, lines.end - 1)).page;
        const std::size_t end = std::min(printout.lineAt(page + 1), lines.end);
        write({first, end});
        if (what.progress) what.progress(end - what.lines.first);
        first = end;
    }
}

void writePages(const Printout& printout, Range lines, const PaperExport& what,
                PageWriter& writer) {
    inBatches(printout, lines, what, [&](Range some) { writer.add(printout, some); });
    writer.finish();
}

std::string titleOf(const std::string& path) {
    return QFileInfo(qs(path)).completeBaseName().toStdString();
}

// What follows the last job's end is a job too.
std::vector<std::string> saveJobs(const Printout& printout, const std::string& folder,
                                  const PaperExport& what) {
    std::vector<Printout::Job> jobs = printout.jobs();
    jobs.push_back({"", {jobs.empty() ? 0 : jobs.back().lines.end, printout.size()}});
    std::vector<std::string> written;
    for (const Printout::Job& job : jobs) {
        const Range lines{std::max(job.lines.first, what.lines.first),
                          std::min(job.lines.end, what.lines.end)};
        if (!printout.inked(lines)) continue;
        written.push_back(writeNewFile(folder, job.name, "pdf", [&](QIODevice& file) {
            writePages(printout, lines, what, *PageWriter::pdf(file, what.stock, job.name));
        }));
    }
    return written;
}

}  // namespace

PaperFormat paperFormatFor(const std::string& target) {
    if (target.ends_with('/') || (target != "-" && QFileInfo(qs(target)).isDir()))
        return PaperFormat::PdfPerJob;
    return extensionOf(target) == "pdf" ? PaperFormat::Pdf : PaperFormat::Text;
}

std::vector<std::string> savePaper(const Printout& printout, const std::string& target,
                                   const PaperExport& what) {
    const PaperFormat format = paperFormatFor(target);
    if (format == PaperFormat::PdfPerJob) return saveJobs(printout, target, what);
    OutputFile file(target);
    if (format == PaperFormat::Pdf) {
        writePages(printout, what.lines, what,
                   *PageWriter::pdf(file.device(), what.stock, titleOf(target)));
    } else {
        inBatches(printout, what.lines, what, [&](Range some) {
            std::string text;
            printout.appendText(text, some);
            file.write(text);
        });
    }
    file.commit();
    return {target};
}

void printPaper(const Printout& printout, QPagedPaintDevice& printer, const PaperExport& what) {
    PageWriter writer(printer, what.stock, PageWriter::Size::FitDevice);
    writePages(printout, what.lines, what, writer);
}

PaperOutput::PaperOutput(Paper& paper, std::string target)
    : paper_(paper), target_(std::move(target)), format_(paperFormatFor(target_)) {
    if (format_ != PaperFormat::PdfPerJob) {
        file_ = std::make_unique<OutputFile>(target_);
    } else if (!QDir(qs(target_)).mkpath(".") || !QFileInfo(qs(target_)).isWritable()) {
        throw Error::failed("cannot write in the folder " + target_);
    }
    if (format_ == PaperFormat::Pdf)
        pdf_ = PageWriter::pdf(file_->device(), paper.printout().stock(), titleOf(target_));
    subscription_ = paper.observe([this] {
        if (due()) flush();
    });
}

PaperOutput::~PaperOutput() = default;

bool PaperOutput::due() const {
    const Printout& printout = paper_.printout();
    if (format_ == PaperFormat::PdfPerJob) return !printout.jobs().empty() || paper_.full();
    return printout.size() > batch || (format_ == PaperFormat::Text && !printout.jobs().empty());
}

std::size_t PaperOutput::completeLines() const {
    const Printout& printout = paper_.printout();
    if (format_ == PaperFormat::Pdf) return printout.lineAt(printout.pages().size() - 1);
    if (format_ == PaperFormat::PdfPerJob && !paper_.full())
        return printout.jobs().empty() ? 0 : printout.jobs().back().lines.end;
    return paper_.mark().line - paper_.discarded();
}

void PaperOutput::flush() {
    const std::size_t end = completeLines();
    // Blank lines at the start are no output yet: a skip to channel 1 would remove them.
    const bool started = done_ > 0 || end > batch / 2 || paper_.printout().inked({0, end});
    if (failed() || !started || paper_.discarded() + end <= done_) return;
    try {
        writeUpTo(end);
        const Printout& printout = paper_.printout();
        // A job with a file of its own starts at the top of a form.
        if (format_ == PaperFormat::PdfPerJob && end == printout.size() &&
            !printout.line(end - 1).ejected) {
            paper_.tearOff();
        } else {
            paper_.discard(end);
        }
    } catch (const Error& error) {
        error_ = error;
    }
}

std::vector<std::string> PaperOutput::finish() {
    subscription_.reset();
    if (error_) throw Error(*error_);
    writeUpTo(paper_.printout().size());
    if (pdf_) pdf_->finish();
    if (file_) {
        file_->commit();
        written_.push_back(target_);
    }
    paper_.markSaved(paper_.mark());
    return written_;
}

void PaperOutput::writeUpTo(std::size_t end) {
    const Printout& printout = paper_.printout();
    const Range lines{done_ - std::min(done_, paper_.discarded()), end};
    switch (format_) {
    case PaperFormat::Text:
        text_.clear();
        printout.appendText(text_, lines);
        file_->write(text_);
        break;
    case PaperFormat::Pdf: pdf_->add(printout, lines); break;
    case PaperFormat::PdfPerJob:
        for (std::string& path : saveJobs(printout, target_, {lines, printout.stock()}))
            written_.push_back(std::move(path));
        break;
    }
    if (file_) file_->flush();
    done_ = paper_.discarded() + end;
}

}  // namespace multidrop
