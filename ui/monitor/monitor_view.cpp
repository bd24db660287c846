#include "ui/monitor/monitor_view.h"

#include <QBoxLayout>
#include <QClipboard>
#include <QEvent>
#include <QGuiApplication>
#include <QLineEdit>
#include <QMenu>
#include <QScrollBar>
#include <QSplitter>
#include <algorithm>
#include <utility>

#include "core/connection/operations.h"
#include "core/storage/files.h"
#include "ui/monitor/fault_menu.h"
#include "ui/monitor/frame_pane.h"
#include "ui/monitor/ladder_view.h"
#include "ui/qt_text.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/saving.h"
#include "ui/widgets/slim_tool_bar.h"

namespace multidrop {

MonitorView::MonitorView(Session& session, TrafficLog& log, QWidget* parent)
    : QWidget(parent),
      session_(session),
      log_(log),
      model_(log),
      table_(new TrafficTable(model_)),
      ladder_(new LadderView(model_)),
      pane_(new FramePane),
      views_(new QSplitter),
      bar_(new SlimToolBar("Line monitor", this)),
      status_(new ElidedLabel),
      top_(new QBoxLayout(QBoxLayout::LeftToRight)) {
    table_->setAccessibleName("Line traffic");
    table_->viewport()->installEventFilter(this);
    status_->setAccessibleName("Counts");
    status_->setContentsMargins(6, 0, 6, 0);
    joinViews();
    addLineCommands();
    addViewCommands();

    top_->addWidget(bar_);
    top_->addWidget(status_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addLayout(top_);
    layout->addWidget(views_, 1);

    refreshTimer_.setSingleShot(true);
    refreshTimer_.callOnTimeout([this] { refresh(); });
    watches_ = {log.changed.connect([this] { refreshSoon(150); }),
                session.line().changed.connect([this] { refreshSoon(0); }),
                session.lineHold().changed.connect([this] { refreshSoon(0); }),
                session.operationEnded.connect([this](bool /*done*/) { refreshSoon(0); })};
}

QSize MonitorView::minimumSizeHint() const {
    return {24 * fontMetrics().height(), 7 * fontMetrics().height()};
}

void MonitorView::joinViews() {
    views_->setChildrenCollapsible(false);
    for (QWidget* view : std::initializer_list<QWidget*>{table_, ladder_, pane_}) {
        view->setMinimumSize(8 * fontMetrics().height(), 2 * fontMetrics().height());
        views_->addWidget(view);
    }
    ladder_->setSelectionModel(table_->selectionModel());
    for (const auto& [one, other] : {std::pair(table_, ladder_), std::pair(ladder_, table_)}) {
        one->addAction("Copy", QKeySequence::Copy, [this] { copy(); })
            ->setShortcutContext(Qt::WidgetShortcut);
        connect(one->verticalScrollBar(), &QScrollBar::valueChanged, this,
                [this, bar = other->verticalScrollBar()](int value) {
                    if (table_->isVisible() && ladder_->isVisible()) bar->setValue(value);
                });
    }
    connect(table_->selectionModel(), &QItemSelectionModel::currentRowChanged, this,
            [this](const QModelIndex& current) {
                pane_->setFrame(current.isValid() ? model_.row(current.row()) : nullptr);
            });
}

void MonitorView::addLineCommands() {
    hold_ = bar_->addCommand(
        "Hold", "Hold the line to the built-in host. No time-out runs meanwhile.", [this] {
            operations::holdLine(session_, hold_->isChecked() ? Motion::Held : Motion::Running);
        });
    hold_->setCheckable(true);
    step_ = bar_->addCommand(
        "Step", "Let one frame through, and hold the line to the built-in host", [this] {
            pause_->setChecked(false);
            operations::holdLine(session_, Motion::Stepping);
        });
    bar_->addMenu(new FaultMenu(session_, this), "Faults", "Damage the traffic, to see it recover");
}

void MonitorView::addViewCommands() {
    showLadder_ =
        bar_->addCommand("Ladder", "Show the exchange as a ladder diagram", [this] { arrange(); });
    showLadder_->setCheckable(true);
    QMenu* menu = bar_->addMenu("View", "Pause, fold, clear or export the rows");
    menu->setToolTipsVisible(true);
    showPane_ = menu->addAction("Frame Pane", [this] { arrange(); });
    pause_ = menu->addAction("Pause", [this] { refresh(); });
    pause_->setToolTip("Keep this view still. The line runs on, and the view then catches up.");
    fold_ = menu->addAction("Fold Idle", [this] { log_.setFoldIdle(fold_->isChecked()); });
    fold_->setToolTip("Count idle polls instead of listing them");
    for (QAction* toggle : {showPane_, pause_, fold_}) toggle->setCheckable(true);
    showPane_->setChecked(true);
    menu->addSeparator();
    menu->addAction("Clear", [this] {
        log_.clear();
        model_.catchUp();
    });
    menu->addAction("Export…", [this] { exportText(); })
        ->setToolTip("Save the rows that are listed, as a trace");

    auto* search = new QLineEdit;
    search->setPlaceholderText("Search");
    search->setAccessibleName("Search the traffic");
    search->setClearButtonEnabled(true);
    search->setMaximumWidth(fontMetrics().averageCharWidth() * 24);
    search->setMinimumWidth(fontMetrics().averageCharWidth() * 12);
    connect(search, &QLineEdit::textChanged, [this](const QString& text) {
        model_.search(text);
        showStatus();
    });
    bar_->addWidget(search);
}

// Where there is no room for both, the ladder takes the list's place.
void MonitorView::arrange() {
    const bool narrow = shape_ == Shape::Narrow;
    const bool roomForBoth = shape_ == Shape::Wide || (!narrow && !showPane_->isChecked());
    top_->setDirection(narrow ? QBoxLayout::TopToBottom : QBoxLayout::LeftToRight);
    top_->setStretchFactor(status_, narrow ? 0 : 1);
    views_->setOrientation(narrow ? Qt::Vertical : Qt::Horizontal);
    table_->setVisible(roomForBoth || !showLadder_->isChecked());
    ladder_->setVisible(showLadder_->isChecked());
    pane_->setVisible(showPane_->isChecked());
    views_->setSizes({4200, roomForBoth ? 2400 : 4200, narrow ? 4600 : 3400});
}

// The characters are in the pane too, so they are the first to give up their room.
void MonitorView::fitColumns() {
    const int side = fontMetrics().horizontalAdvance("terminal") + 14;
    const int rest = table_->viewport()->width() - 2 * side;
    table_->setColumnWidth(TrafficModel::Time, side);
    table_->setColumnWidth(TrafficModel::Source, side);
    table_->setColumnHidden(TrafficModel::Characters, rest < 6 * side);
    table_->setColumnWidth(TrafficModel::Meaning, rest < 6 * side ? rest : rest * 65 / 100);
}

void MonitorView::refreshSoon(int milliseconds) {
    if (isVisible() && (milliseconds == 0 || !refreshTimer_.isActive()))
        refreshTimer_.start(milliseconds);
}

void MonitorView::refresh() {
    // Each window of a line has a monitor of its own, on the one log.
    const LineHold& hold = session_.lineHold();
    fold_->setChecked(log_.foldsIdle());
    hold_->setChecked(hold.motion() != Motion::Running);
    hold_->setEnabled(hold.possible());
    step_->setEnabled(hold.possible());
    const auto lastRow = [this] {
        return model_.rowCount({}) == 0 ? nullptr : model_.row(model_.rowCount({}) - 1);
    };
    const TrafficLog::Row before = lastRow();
    if (!pause_->isChecked()) model_.catchUp();
    if (const TrafficLog::Row last = lastRow(); last && last != before && last->stepped) {
        table_->chooseLast();
        ladder_->chooseLast();
    }
    showStatus();
}

void MonitorView::showStatus() {
    QStringList parts;
    Line& line = session_.line();
    const Motion motion = session_.lineHold().motion();
    if (motion == Motion::Held) parts << "The line is held";
    if (motion == Motion::Stepping) parts << "Waiting for the next frame";
    if (const ProtocolFault* fault = line.aimedFault().waiting()) {
        parts << "the next " + qs(fault->noun) +
                     (fault->loses() ? " will be lost" : " will be spoilt");
    }
    if (pause_->isChecked()) parts << "the view is paused";
    if (model_.searching()) {
        parts << QString("%L1 of %L2 rows").arg(model_.rowCount({})).arg(model_.total());
    }
    if (log_.folding() > 0) parts << QString("%L1 folded").arg(log_.folding());
    parts << QString("characters: %L1 sent, %L2 received")
                 .arg(line.sentCount())
                 .arg(line.receivedCount());
    status_->say(parts.join("; "));
}

void MonitorView::copy() {
    QModelIndexList rows = table_->selectionModel()->selectedRows();
    std::sort(rows.begin(), rows.end());
    std::string text;
    for (const QModelIndex& index : rows) text += traceLine(*model_.row(index.row())) + "\n";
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
    const int lines = width() / fontMetrics().height();
    const Shape shape = lines < 42 ? Shape::Narrow : lines < 68 ? Shape::Medium : Shape::Wide;
    if (std::exchange(shape_, shape) == shape) return;
    showLadder_->setChecked(shape == Shape::Wide);
    arrange();
}

bool MonitorView::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Resize) fitColumns();
    return false;
}

}  // namespace multidrop
