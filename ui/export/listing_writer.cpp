#include "ui/export/listing_writer.h"

#include <QFileInfo>
#include <algorithm>

#include "core/storage/files.h"
#include "core/storage/output_file.h"
#include "core/storage/platform.h"
#include "ui/export/page_writer.h"

namespace multidrop {
namespace {

PaperFormat paperFormatFor(const std::string& target) {
    if (target.ends_with('/') ||
        (target != "-" && QFileInfo(QString::fromStdString(target)).isDir()))
        return PaperFormat::PdfPerJob;
    return extensionOf(target) == "pdf" ? PaperFormat::Pdf : PaperFormat::Text;
}

}  // namespace

ListingWriter::ListingWriter(std::string target, const Stock& stock, Wrote wrote,
                             std::size_t pdfLimit)
    : target_(std::move(target)),
      format_(paperFormatFor(target_)),
      stock_(stock),
      wrote_(std::move(wrote)),
      pdfLimit_(pdfLimit) {
    if (format_ == PaperFormat::PdfPerJob) {
        folder_ = target_;
        new_ = std::make_unique<NewFile>(folder_);
        return;
    }
    named_ = std::make_unique<OutputFile>(target_);
    if (format_ == PaperFormat::Text) return;
    const QFileInfo info(QString::fromStdString(target_));
    folder_ = info.path().toStdString();
    title_ = info.completeBaseName().toStdString();
    pdf_ = PageWriter::pdf(named_->device(), stock_, title_);
}

ListingWriter::~ListingWriter() = default;

bool ListingWriter::replacesFile() const {
    return !platform::isStream(target_) && QFileInfo(QString::fromStdString(target_)).isFile();
}

void ListingWriter::add(const Printout& printout, Printout::Range lines) {
    end_ = lines.end;
    switch (format_) {
    case PaperFormat::Text:
        text_.clear();
        printout.appendText(text_, lines);
        named_->write(text_);
        break;
    case PaperFormat::Pdf: addPages(printout, lines); break;
    case PaperFormat::PdfPerJob: addJobs(printout, lines); break;
    }
}

// What follows the last job's end is a job too.
void ListingWriter::finish() {
    if (pdf_ || named_) closeFile(end_);
}

void ListingWriter::addJobs(const Printout& printout, Printout::Range lines) {
    const auto& jobs = printout.jobs();
    auto job = std::ranges::partition_point(
        jobs, [&](const Printout::Job& each) { return each.lines.end <= lines.first; });
    for (; job != jobs.end() && job->lines.end <= lines.end; ++job) {
        title_ = job->name;
        addPages(printout, {lines.first, job->lines.end});
        if (pdf_) closeFile(job->lines.end);
        lines.first = job->lines.end;
    }
    title_ = job == jobs.end() ? "" : job->name;
    addPages(printout, lines);
}

void ListingWriter::addPages(const Printout& printout, Printout::Range lines) {
    if (printout.inked(lines)) {
        if (pdf_ && file().bytesWritten() >= pdfLimit_) closeFile();
        if (!pdf_) pdf_ = PageWriter::pdf(file().device(), stock_, title_);
    }
    if (!pdf_) return;
    pdf_->add(printout, lines);
    file().check();
}

void ListingWriter::closeFile(std::optional<std::size_t> end) {
    if (pdf_) pdf_->finish();
    pdf_.reset();
    if (saving_ && end) saving_(file().receipt(), *end);
    if (named_) named_->commit();
    const std::string path = named_ ? target_ : new_->commit(title_, "pdf");
    named_.reset();
    new_.reset();
    wrote_(path);
}

Output& ListingWriter::file() {
    if (named_) return *named_;
    if (!new_) new_ = std::make_unique<NewFile>(folder_);
    return *new_;
}

}  // namespace multidrop
