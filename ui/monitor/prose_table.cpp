#include "ui/monitor/prose_table.h"

#include <QHeaderView>
#include <QResizeEvent>
#include <algorithm>

#include "ui/widgets/ink.h"

namespace multidrop {
namespace {

// What a style leaves beside a cell's text, and a little more.
constexpr int cellMargins = 12;

}  // namespace

ProseTable::ProseTable() {
    setModel(&rows_);
    setShowGrid(false);
    setTabKeyNavigation(false);
    setEditTriggers(NoEditTriggers);
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    setVerticalScrollMode(ScrollPerPixel);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    // One that came and went would change the width, and so the wrapping that brought it.
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    horizontalHeader()->hide();
    horizontalHeader()->setMinimumSectionSize(1);
    verticalHeader()->hide();
    verticalHeader()->setMinimumSectionSize(1);
}

void ProseTable::start() {
    clearSpans();
    rows_.clear();
}

void ProseTable::addCells(const QStringList& cells, Tone tone) {
    QList<QStandardItem*> items;
    for (const QString& text : cells) {
        QStandardItem* item = items.emplace_back(new QStandardItem(text));
        item->setTextAlignment(Qt::AlignLeft | Qt::AlignTop);
        if (tone == Tone::Heading) item->setBackground(palette().window());
        if (tone == Tone::Quiet) item->setForeground(quietInk());
        if (tone == Tone::Wrong) item->setForeground(errorInk());
    }
    rows_.appendRow(items);
}

void ProseTable::finish() {
    const int columns = rows_.columnCount();
    QList<int> widths(columns);
    for (int row = 0; row < rows_.rowCount() && columns > 1; ++row) {
        if (isProse(row)) {
            setSpan(row, 0, 1, columns);
            continue;
        }
        for (int column = 0; column + 1 < columns; ++column) {
            const int width = fontMetrics().horizontalAdvance(rows_.item(row, column)->text());
            widths[column] = std::max(widths[column], width + cellMargins);
        }
    }
    for (int column = 0; column + 1 < columns; ++column) setColumnWidth(column, widths[column]);
    wrap();
    scrollToTop();
}

void ProseTable::resizeEvent(QResizeEvent* event) {
    QTableView::resizeEvent(event);
    if (event->size().width() != event->oldSize().width()) wrap();
}

void ProseTable::wrap() {
    const int last = rows_.columnCount() - 1;
    if (last < 0) return;
    const int whole = viewport()->width();
    setColumnWidth(last,
                   std::max(whole - horizontalHeader()->sectionPosition(last), 4 * cellMargins));
    const QFontMetrics metrics = fontMetrics();
    for (int row = 0; row < rows_.rowCount(); ++row) {
        const QString text = rows_.item(row, isProse(row) ? 0 : last)->text();
        const int room = (isProse(row) ? whole : columnWidth(last)) - cellMargins;
        const int height =
            metrics.horizontalAdvance(text) <= room
                ? metrics.height()
                : metrics.boundingRect(0, 0, room, 0, Qt::TextWordWrap, text).height();
        setRowHeight(row, height + (isProse(row) ? 5 : 2));
    }
}

}  // namespace multidrop
