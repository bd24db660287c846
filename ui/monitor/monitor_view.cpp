#include "ui/monitor/monitor_view.h"

#include <QBoxLayout>
#include <QClipboard>
#include <QGuiApplication>
#include <QHeaderView>
#include <QLineEdit>
#include <QScrollBar>
#include <QTableView>
#include <QToolBar>
#include <QToolButton>
#include <algorithm>

#include "core/storage/files.h"
#include "ui/monitor/fault_menu.h"
#include "ui/qt_text.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/saving.h"

namespace multidrop {

MonitorView::MonitorView(Session& session, TrafficLog& log, QWidget* parent)
    : QWidget(parent),
      session_(session),
      log_(log),
      model_(log),
      table_(new QTableView),
      counts_(new ElidedLabel) {
    table_->setAccessibleName("Line traffic");
    table_->setModel(&model_);
    table_->setSelectionBehavior(QAbstractItemView::SelectRows);
    table_->setShowGrid(false);
    table_->setWordWrap(false);
    table_->setTabKeyNavigation(false);
    table_->setAlternatingRowColors(true);
    table_->verticalHeader()->hide();
    table_->verticalHeader()->setMinimumSectionSize(fontMetrics().height());
    table_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 4);
    table_->horizontalHeader()->setStretchLastSection(true);
    table_->horizontalHeader()->setDefaultAlignment(Qt::AlignLeft);
    table_->horizontalHeader()->setHighlightSections(false);
    table_->horizontalHeader()->setDefaultSectionSize(
        fontMetrics().horizontalAdvance("000000.000"));
    table_->setContextMenuPolicy(Qt::ActionsContextMenu);
    table_->addAction("Copy", QKeySequence::Copy, [this] { copy(); })
        ->setShortcutContext(Qt::WidgetShortcut);

    followTheEnd();

    counts_->setAccessibleName("Counts");
    auto* top = new QHBoxLayout;
    top->setSpacing(12);
    top->addWidget(makeBar());
    top->addWidget(counts_, 1);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addLayout(top);
    layout->addWidget(table_);

    refreshTimer_.setSingleShot(true);
    refreshTimer_.callOnTimeout([this] { refresh(); });
    logged_ = log.changed.connect([this] {
        if (isVisible() && !refreshTimer_.isActive()) refreshTimer_.start(150);
    });
}

QWidget* MonitorView::makeBar() {
    auto* bar = new QToolBar;
    auto* search = new QLineEdit;
    search->setPlaceholderText("Search");
    search->setAccessibleName("Search the traffic");
    search->setClearButtonEnabled(true);
    search->setFixedWidth(fontMetrics().averageCharWidth() * 26);
    connect(search, &QLineEdit::textChanged, [this](const QString& text) {
        model_.search(text);
        showCounts();
    });
    bar->addWidget(search);

    pause_ = bar->addAction("Pause", [this] { refresh(); });
    pause_->setCheckable(true);
    pause_->setToolTip("Hold this view still. The line runs on, and the view then catches up.");
    fold_ = bar->addAction("Fold Idle", [this] { log_.setFoldIdle(fold_->isChecked()); });
    fold_->setCheckable(true);
    fold_->setToolTip("Count idle polls instead of listing them");
    bar->addAction("Clear", [this] {
        log_.clear();
        model_.catchUp();
    });
    bar->addAction("Export…", [this] { exportText(); })
        ->setToolTip("Save the rows that are listed, as a trace");

    auto* faults = new QToolButton;
    faults->setText("Faults ");
    faults->setPopupMode(QToolButton::InstantPopup);
    faults->setMenu(new FaultMenu(session_, this));
    bar->addWidget(faults);
    for (QToolButton* button : bar->findChildren<QToolButton*>(Qt::FindDirectChildrenOnly)) {
        button->setFocusPolicy(Qt::TabFocus);
    }

    return bar;
}

// The table keeps to its last row, through searches and resizing, until the user scrolls away.
void MonitorView::followTheEnd() {
    QScrollBar* bar = table_->verticalScrollBar();
    connect(bar, &QScrollBar::valueChanged, this,
            [this, bar](int value) { following_ = value == bar->maximum(); });
    connect(bar, &QScrollBar::rangeChanged, this, [this, bar](int /*least*/, int most) {
        following_ = following_ || bar->value() >= most;
        if (following_) bar->setValue(most);
    });
}

void MonitorView::refresh() {
    // Each window of a line has a monitor of its own, on the one log.
    fold_->setChecked(log_.foldsIdle());
    if (!pause_->isChecked()) model_.catchUp();
    showCounts();
}

void MonitorView::showCounts() {
    QStringList counts;
    if (model_.searching()) {
        counts << QString("%L1 of %L2 rows").arg(model_.rowCount({})).arg(model_.total());
    }
    if (log_.folding() > 0) counts << QString("%L1 folded").arg(log_.folding());
    const Line& line = session_.line();
    counts << QString("characters: %L1 sent, %L2 received")
                  .arg(line.sentCount())
                  .arg(line.receivedCount());
    counts_->say(counts.join("; "));
}

void MonitorView::copy() {
    QModelIndexList rows = table_->selectionModel()->selectedRows();
    std::sort(rows.begin(), rows.end());
    std::string text;
    for (const QModelIndex& index : rows) text += model_.line(index.row());
    QGuiApplication::clipboard()->setText(qs(text));
}

void MonitorView::exportText() {
    const auto file = askWhereToSave(this, "Export Trace", "trace", {{"Text", "txt"}});
    if (!file) return;
    saveInBackground(this, [rows = model_.shownRows(), path = file->path] {
        std::string text;
        for (const TrafficLog::Row& row : rows) text += traceLine(*row) + "\n";
        writeFile(path, text);
    });
}

void MonitorView::showEvent(QShowEvent* /*event*/) {
    refreshTimer_.start(0);
}

void MonitorView::resizeEvent(QResizeEvent* /*event*/) {
    table_->setColumnWidth(TrafficModel::Meaning, width() * 45 / 100);
}

}  // namespace multidrop
