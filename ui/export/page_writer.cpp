#include "ui/export/page_writer.h"

#include <QPdfWriter>
#include <algorithm>
#include <utility>

#include "core/device/error.h"

namespace multidrop {
namespace {

constexpr QRgb holeShade = 0xE9E9E6;

// A form's first line is at the fold, which is a page's edge. So the print is set down by up to
// three lines, if that leaves as many blank at the foot. On a full page it is closed up instead.
QTransform clearOfEdges(const Form& form, int usedLines) {
    const double line = pointsPerInch / form.linesPerInch;
    const int spare = std::min((form.lines - usedLines) / 2, 3);
    if (spare > 0 || form.lines < 6) return QTransform::fromTranslate(0, spare * line);
    return QTransform::fromTranslate(0, line).scale(1, (form.lines - 2.0) / form.lines);
}

}  // namespace

PageWriter::PageWriter(QPagedPaintDevice& device, const Stock& stock, Size size)
    : device_(device), sheet_(stock), stock_(stock), size_(size) {}

PageWriter::~PageWriter() = default;

std::unique_ptr<PageWriter> PageWriter::pdf(QIODevice& file, const Stock& stock,
                                            std::string_view title) {
    auto document = std::make_unique<QPdfWriter>(&file);
    document->setCreator("Multidrop");
    document->setTitle(QString::fromStdString(std::string(title)));
    document->setResolution(static_cast<int>(pointsPerInch));
    auto writer = std::make_unique<PageWriter>(*document, stock, Size::Real);
    writer->owned_ = std::move(document);
    return writer;
}

void PageWriter::add(const Printout& printout, Printout::Range lines) {
    for (std::size_t first = lines.first; first < lines.end;) {
        const std::size_t page = printout.line(first).page;
        const std::size_t end = std::min(printout.lineAt(page + 1), lines.end);
        const Form& form = printout.pages()[page].form;
        if (printout.inked({first, end})) {
            for (const Form& blank : std::exchange(blankPages_, {})) startPage(blank);
            std::size_t last = end - 1;
            while (printout.line(last).passes.empty()) --last;
            startPage(form, printout.line(last).row + 1);
            for (std::size_t i = first; i < end; ++i)
                sheet_.paintLine(painter_, form, printout.line(i));
        } else if (painter_.isActive() && blankPages_.size() < maxBlankPages) {
            blankPages_.push_back(form);
        }
        first = end;
    }
}

void PageWriter::finish() {
    if (!painter_.isActive()) startPage(stock_.form);
    if (!painter_.end()) throw Error::failed("the last page could not be printed");
}

void PageWriter::startPage(const Form& form, int usedLines) {
    const QSizeF page = sheet_.size(form);
    if (size_ == Size::Real) {
        device_.setPageLayout({QPageSize(page, QPageSize::Point, {}, QPageSize::ExactMatch),
                               QPageLayout::Portrait,
                               {}});
    }
    if (!(painter_.isActive() ? device_.newPage() : painter_.begin(&device_))) {
        throw Error::failed("a page could not be started");
    }
    const double real = device_.logicalDpiX() / pointsPerInch;
    const double scale =
        size_ == Size::Real
            ? real
            : std::min({real, device_.width() / page.width(), device_.height() / page.height()});
    painter_.setWorldTransform(QTransform::fromScale(scale, scale));
    const QTransform print = stock_.margin > 0 ? QTransform() : clearOfEdges(form, usedLines);
    sheet_.paintStock(painter_, page, QColor(holeShade), print.isScaling() ? print : QTransform());
    painter_.setWorldTransform(print, true);
    // Qt would write the brush into a PDF again for every line.
    painter_.setBrush(Qt::NoBrush);
}

}  // namespace multidrop
