#include "ui/export/sheet_painter.h"

#include <QPainter>

#include "core/codes/text.h"

namespace multidrop {
namespace {

// Continuous forms: a half-inch strip at each edge, with 5/32-inch holes half an inch apart.
constexpr double strip = pointsPerInch / 2;
constexpr double holeRadius = pointsPerInch * 5 / 64;
constexpr double barHeight = pointsPerInch / 2;

constexpr QRgb ink = 0x14161C;
constexpr QRgb barGreen = 0xDCEEDA;
constexpr QRgb ruleGreen = 0xB4D6B4;
constexpr QRgb perforation = 0xB9B9B0;

}  // namespace

SheetPainter::SheetPainter(const Stock& stock)
    : stock_(stock), face_(stock.greenbar ? TypeFace::Style::Drum : TypeFace::Style::Typewriter) {}

QSizeF SheetPainter::size(const Form& form) const {
    return QSizeF(stock_.width, stock_.height(form)) * pointsPerInch;
}

QRectF SheetPainter::cells(const Form& form, const Printout::Line& line, std::size_t first,
                           std::size_t end) const {
    const double width = pointsPerInch / line.pitch;
    const double height = pointsPerInch / form.linesPerInch;
    return {stock_.left() * pointsPerInch + width * static_cast<double>(first),
            stock_.margin * pointsPerInch + height * line.row,
            width * static_cast<double>(end - first), height};
}

void SheetPainter::paintStock(QPainter& painter, QSizeF page, const QColor& behind,
                              const QTransform& bars) const {
    const QTransform sheet = painter.worldTransform();
    painter.setWorldTransform(bars, true);
    if (stock_.greenbar) paintBars(painter, page);
    painter.setWorldTransform(sheet);
    if (!stock_.fanfold) return;

    QPen tear(QColor(perforation), 0.6, Qt::CustomDashLine, Qt::FlatCap);
    tear.setDashPattern({5, 4});
    painter.setPen(tear);
    for (const double x : {strip, page.width() - strip})
        painter.drawLine(QLineF(x, 0, x, page.height()));

    painter.setPen(QPen(QColor(perforation), 0.5));
    painter.setBrush(behind);
    for (int hole = 0; (hole + 0.5) * strip < page.height(); ++hole) {
        for (const double x : {strip / 2, page.width() - strip / 2}) {
            painter.drawEllipse(QPointF(x, (hole + 0.5) * strip), holeRadius, holeRadius);
        }
    }
}

void SheetPainter::paintBars(QPainter& painter, QSizeF page) const {
    const double left = strip + 4;
    const double width = page.width() - 2 * left;
    for (int bar = 0; 2 * bar * barHeight < page.height(); ++bar) {
        const double top = 2 * bar * barHeight;
        painter.fillRect(QRectF(left, top, width, std::min(barHeight, page.height() - top)),
                         QColor(barGreen));
    }
    painter.setPen(QPen(QColor(ruleGreen), 0.6, Qt::SolidLine, Qt::FlatCap));
    for (const double x : {left, left + width}) painter.drawLine(QLineF(x, 0, x, page.height()));
}

void SheetPainter::paintLine(QPainter& painter, const Form& form,
                             const Printout::Line& line) const {
    if (line.passes.empty()) return;
    const QRectF cell = cells(form, line, 0, 1);
    painter.setPen(QColor(ink));
    for (const std::string_view pass : split(line.passes, '\r')) {
        face_.draw(painter, {cell.left(), cell.center().y()}, cell.width(), fromUtf8(pass));
    }
}

}  // namespace multidrop
