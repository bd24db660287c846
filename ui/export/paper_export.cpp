#include "ui/export/paper_export.h"

#include "core/storage/platform.h"
#include "ui/export/listing_writer.h"
#include "ui/export/page_writer.h"

namespace multidrop {
namespace {

// Calls `write` with whole pages, about a batch of lines at a time.
void inBatches(const Printout& printout, const PaperExport& what,
               const std::function<void(Printout::Range)>& write) {
    const Printout::Range lines = what.lines;
    for (std::size_t first = lines.first; first < lines.end;) {
        const std::size_t last = std::min(first + ListingWriter::batch, lines.end - 1);
        const std::size_t end = std::min(printout.lineAt(printout.line(last).page + 1), lines.end);
        write({first, end});
        if (what.progress) what.progress(end - lines.first);
        first = end;
    }
}

}  // namespace

std::vector<std::string> savePaper(const Printout& printout, const std::string& target,
                                   const PaperExport& what) {
    std::vector<std::string> written;
    ListingWriter writer(target, what.stock,
                         [&](const std::string& path) { written.push_back(path); });
    inBatches(printout, what, [&](Printout::Range some) {
        if (writer.format() != PaperFormat::Text) platform::stopIfInterrupted();
        writer.add(printout, some);
    });
    writer.finish();
    return written;
}

void printPaper(const Printout& printout, QPagedPaintDevice& printer, const PaperExport& what) {
    PageWriter writer(printer, what.stock, PageWriter::Size::FitDevice);
    inBatches(printout, what, [&](Printout::Range some) {
        platform::stopIfInterrupted();
        writer.add(printout, some);
    });
    writer.finish();
}

}  // namespace multidrop
