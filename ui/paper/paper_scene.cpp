#include "ui/paper/paper_scene.h"

#include <QPainter>
#include <algorithm>
#include <cmath>

#include "ui/qt_text.h"

namespace multidrop {
namespace {

constexpr QRgb sheetColour = 0xFDFCF7;
constexpr QRgb foldColour = 0x8E9088;
constexpr QRgb selectionColour = 0xA9CBF5;
constexpr QRgb matchColour = 0xFFE27A;
constexpr QRgb jobColour = 0x2F5F98;
constexpr QRgb carriageColour = 0xE0782A;
constexpr double gapBetweenSheets = 18;

}  // namespace

void PaperScene::fitInto(double room) {
    constexpr double cardImage = 8;  // inches
    const Stock& stock = printout().stock();
    if (!stock.fanfold) return;
    const double needed =
        std::max(std::ceil(paper_.inkedWidth() - 0.01), cardImage) + 2 * stock.left();
    width_ = std::min(std::max(room, needed * pointsPerInch), stock.width * pointsPerInch);
}

double PaperScene::topOf(std::size_t page) const {
    const double gaps =
        printout().stock().fanfold ? 0 : gapBetweenSheets * static_cast<double>(page);
    return printout().pages()[page].top * pointsPerInch + gaps;
}

std::size_t PaperScene::pageAt(double y) const {
    const auto& pages = printout().pages();
    const auto after = std::partition_point(
        pages.begin() + 1, pages.end(),
        [&](const Printout::Page& page) { return topOf(&page - pages.data()) <= y; });
    return after - pages.begin() - 1;
}

QRectF PaperScene::cells(std::size_t line, std::size_t first, std::size_t end) const {
    const Printout::Line each = printout().line(line);
    return sheet_.cells(printout().pages()[each.page].form, each, first, end)
        .translated(0, topOf(each.page));
}

double PaperScene::inkEnd() const {
    const std::size_t lines = paper_.inkedLines();
    return lines == 0 ? 0 : cells(lines - 1, 0, 1).bottom();
}

double PaperScene::carriageEnd() const {
    return cells(printout().size(), 0, 1).bottom();
}

PaperPlace PaperScene::placeAt(QPointF point) const {
    if (printout().empty()) return {};
    const std::size_t page = pageAt(point.y());
    const double inches = (point.y() - topOf(page)) / pointsPerInch - printout().stock().margin;
    const double row = std::clamp(inches * printout().pages()[page].form.linesPerInch, 0.0, 256.0);
    const std::size_t line = printout().lineAt(page, static_cast<int>(row));
    if (line == printout().size()) return {line - 1, printout().line(line - 1).reading().size()};
    const QRectF cell = cells(line, 0, 1);
    if (point.y() < cell.top()) return {line, 0};
    return {line, static_cast<std::size_t>(
                      std::max(std::round((point.x() - cell.left()) / cell.width()), 0.0))};
}

void PaperScene::paint(QPainter& painter, const Viewport& viewport,
                       const Highlights& highlights) const {
    const QTransform origin = painter.worldTransform();
    const auto moveTo = [&](double top) {
        painter.setWorldTransform(origin);
        painter.translate(0, (top - viewport.top) * viewport.scale);
        painter.scale(viewport.scale, viewport.scale);
    };
    const auto& pages = printout().pages();
    const std::size_t firstPage = pageAt(viewport.top);
    double top = topOf(firstPage);
    // Fanfold that is still to come through the printer lies below the last page.
    for (std::size_t page = firstPage;
         top < viewport.bottom && (page < pages.size() || printout().stock().fanfold); ++page) {
        const Form& form = pages[std::min(page, pages.size() - 1)].form;
        moveTo(top);
        paintPage(painter, form, viewport.scale);
        top = page + 1 < pages.size() ? topOf(page + 1) : top + sheet_.size(form).height();
    }
    for (std::size_t index = printout().lineAt(firstPage); index < printout().size(); ++index) {
        const QRectF cell = cells(index, 0, 1);
        if (cell.top() > viewport.bottom) break;
        if (cell.bottom() + cell.height() < viewport.top) continue;
        const Printout::Line line = printout().line(index);
        moveTo(topOf(line.page));
        paintHighlights(painter, index, highlights);
        sheet_.paintLine(painter, pages[line.page].form, line);
    }
    painter.setWorldTransform(origin);
    paintJobEnds(painter, viewport);
    paintCarriage(painter, viewport);
}

void PaperScene::paintPage(QPainter& painter, const Form& form, double scale) const {
    const QRectF page(0, 0, width_, sheet_.size(form).height());
    // A pixel longer, so that no seam shows where two pages meet.
    painter.fillRect(page.adjusted(0, 0, 0, 1 / scale), QColor(sheetColour));
    sheet_.paintStock(painter, page.size(), QColor(desk));
    if (!printout().stock().fanfold) return;

    QLinearGradient crease(0, page.bottom() - 14, 0, page.bottom());
    crease.setColorAt(0, Qt::transparent);
    crease.setColorAt(1, QColor(0, 0, 0, 20));
    painter.fillRect(QRectF(0, page.bottom() - 14, page.width(), 14), crease);
    QPen fold(QColor(foldColour), 1 / scale, Qt::CustomDashLine, Qt::FlatCap);
    fold.setDashPattern({4, 3});
    painter.setPen(fold);
    painter.drawLine(page.topLeft(), page.topRight());
}

void PaperScene::paintHighlights(QPainter& painter, std::size_t index,
                                 const Highlights& highlights) const {
    const Printout::Line line = printout().line(index);
    const auto fill = [&](std::size_t first, std::size_t end, QRgb colour) {
        if (first < end)
            painter.fillRect(sheet_.cells(printout().pages()[line.page].form, line, first, end),
                             QColor(colour));
    };
    for (const std::size_t column : matchesIn(line, highlights.sought))
        fill(column, column + highlights.sought.size(), matchColour);
    const auto& [first, end] = highlights.selection;
    if (highlights.selection.empty() || index < first.line || index > end.line) return;
    const std::size_t length = line.reading().size();
    fill(index == first.line ? first.column : 0,
         index == end.line ? std::min(end.column, length) : length + 1, selectionColour);
}

bool PaperScene::hidesInk(const QRectF& pixels, const Viewport& viewport) const {
    const QRectF area = QRectF(pixels.topLeft() / viewport.scale, pixels.size() / viewport.scale)
                            .translated(0, viewport.top)
                            .adjusted(0, 2, 0, -2);
    for (std::size_t line = placeAt(area.topLeft()).line; line < printout().size(); ++line) {
        const QRectF ink = cells(line, 0, printout().line(line).reading().size());
        if (ink.top() > area.bottom()) break;
        if (ink.intersects(area)) return true;
    }
    return false;
}

// A rule with a tab that names the job, at the fold if the job ended by skipping to it.
void PaperScene::paintJobEnds(QPainter& painter, const Viewport& viewport) const {
    const auto endOf = [&](const Printout::Job& job) {
        const Printout::Line last = printout().line(job.lines.end - 1);
        const bool folded = last.ejected && printout().line(job.lines.end).page > last.page;
        return folded ? topOf(last.page + 1) : cells(job.lines.end - 1, 0, 1).bottom();
    };
    const auto& jobs = printout().jobs();
    const QFontMetricsF metrics(painter.font());
    const double right = width() * viewport.scale;
    auto job = std::ranges::partition_point(jobs, [&](const Printout::Job& each) {
        return endOf(each) < viewport.top - metrics.height() / viewport.scale;
    });
    for (; job != jobs.end() && endOf(*job) < viewport.bottom + metrics.height() / viewport.scale;
         ++job) {
        const double y = std::round((endOf(*job) - viewport.top) * viewport.scale);
        painter.fillRect(QRectF(0, y - 1, right, 1), QColor(jobColour));
        const QString name = job->name.empty() ? QString("job %1").arg(job - jobs.begin() + 1)
                                               : qs(job->name).simplified();
        QString label = metrics.elidedText("End of " + name, Qt::ElideRight, right / 2);
        // It stands on the rule or hangs from it, wherever it hides no print.
        const QSizeF size(std::ceil(metrics.horizontalAdvance(label)) + 14,
                          std::ceil(metrics.height()) + 2);
        QRectF tab({std::floor(right) - size.width(), y - size.height()}, size);
        if (hidesInk(tab, viewport)) tab.moveTop(y - 1);
        if (hidesInk(tab.adjusted(0, 1, 0, 0), viewport)) {
            tab.setLeft(right - printout().stock().left() * pointsPerInch * viewport.scale + 1);
            label = metrics.elidedText("End", Qt::ElideRight, tab.width());
        }
        painter.setPen(Qt::NoPen);
        painter.setBrush(QColor(jobColour));
        painter.drawRoundedRect(tab, 3, 3);
        painter.setPen(Qt::white);
        painter.drawText(tab, Qt::AlignCenter, label);
    }
}

void PaperScene::paintCarriage(QPainter& painter, const Viewport& viewport) const {
    const auto column = static_cast<std::size_t>(paper_.column());
    const QRectF cell = cells(printout().size(), column, column + 1);
    if (cell.bottom() < viewport.top || cell.top() > viewport.bottom) return;
    const double y = (cell.center().y() - viewport.top) * viewport.scale;
    const double right = width() * viewport.scale;
    painter.setPen(Qt::NoPen);
    painter.setBrush(QColor(carriageColour));
    painter.drawPolygon(QPolygonF({{-6, y - 4}, {1, y}, {-6, y + 4}}));
    painter.drawPolygon(QPolygonF({{right + 6, y - 4}, {right - 1, y}, {right + 6, y + 4}}));
    if (column == 0) return;
    const QPointF tip(cell.center().x() * viewport.scale,
                      (cell.bottom() - viewport.top) * viewport.scale);
    painter.drawPolygon(QPolygonF({tip, tip + QPointF(4, 6), tip + QPointF(-4, 6)}));
}

}  // namespace multidrop
