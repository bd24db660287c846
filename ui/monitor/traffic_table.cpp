#include "ui/monitor/traffic_table.h"

#include <QHeaderView>
#include <QScrollBar>

#include "ui/monitor/traffic_model.h"

namespace multidrop {

TrafficTable::TrafficTable(TrafficModel& rows) {
    setModel(&rows);
    setSelectionBehavior(QAbstractItemView::SelectRows);
    setShowGrid(false);
    setWordWrap(false);
    setTabKeyNavigation(false);
    setAlternatingRowColors(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setContextMenuPolicy(Qt::ActionsContextMenu);
    verticalHeader()->hide();
    verticalHeader()->setMinimumSectionSize(fontMetrics().height());
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 4);
    horizontalHeader()->setStretchLastSection(true);
    horizontalHeader()->setDefaultAlignment(Qt::AlignLeft);
    horizontalHeader()->setHighlightSections(false);

    QScrollBar* bar = verticalScrollBar();
    connect(bar, &QScrollBar::valueChanged, this,
            [this, bar](int value) { following_ = value == bar->maximum(); });
    connect(bar, &QScrollBar::rangeChanged, this, [this, bar](int /*least*/, int most) {
        following_ = following_ || bar->value() >= most;
        if (following_) bar->setValue(most);
    });
}

void TrafficTable::chooseLast() {
    // The view's own setCurrentIndex() would heed a Ctrl or Shift that happens to be down.
    selectionModel()->setCurrentIndex(
        model()->index(model()->rowCount() - 1, TrafficModel::Meaning),
        QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
    scrollToBottom();
    following_ = true;
}

void TrafficTable::currentChanged(const QModelIndex& current, const QModelIndex& previous) {
    QTableView::currentChanged(current, previous);
    if (current.isValid()) following_ = current.row() == model()->rowCount() - 1;
}

void TrafficTable::showEvent(QShowEvent* event) {
    QTableView::showEvent(event);
    if (following_) {
        scrollToBottom();
    } else {
        scrollTo(currentIndex().siblingAtColumn(TrafficModel::Meaning));
    }
}

}  // namespace multidrop
