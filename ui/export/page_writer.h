#pragma once

#include <QPainter>
#include <memory>
#include <vector>

#include "ui/export/sheet_painter.h"

class QIODevice;
class QPagedPaintDevice;

namespace multidrop {

// Puts pages on a PDF or a printer, leaving out blank pages at the start and the end.
class PageWriter {
public:
    enum class Size { Real, FitDevice };

    // A carriage that runs away leaves no more than this many blank pages in a row.
    static constexpr std::size_t maxBlankPages = 1000;

    PageWriter(QPagedPaintDevice& device, const Stock& stock, Size size);
    ~PageWriter();
    // A PDF with pages of their real size, written to `file`.
    static std::unique_ptr<PageWriter> pdf(QIODevice& file, const Stock& stock,
                                           std::string_view title);

    // Draws lines. Each call starts on a new page. Throws Error.
    void add(const Printout& printout, Printout::Range lines);
    // Ends the document. With nothing printed, the document is one blank page.
    void finish();

private:
    void startPage(const Form& form, int usedLines = 0);

    std::unique_ptr<QPagedPaintDevice> owned_;
    QPagedPaintDevice& device_;
    SheetPainter sheet_;
    Stock stock_;
    Size size_;
    QPainter painter_;
    std::vector<Form> blankPages_;  // held back until ink follows
};

}  // namespace multidrop
