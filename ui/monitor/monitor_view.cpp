#include "ui/monitor/monitor_view.h"

#include <QBoxLayout>
#include <QClipboard>
#include <QGuiApplication>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QScrollBar>
#include <QTableView>
#include <QToolBar>
#include <QToolButton>
#include <array>

#include "core/connection/files.h"
#include "core/line/line_settings.h"
#include "ui/messages.h"
#include "ui/qt_text.h"
#include "ui/saving.h"
#include "ui/workbench/settings_form.h"

namespace multidrop {

MonitorView::MonitorView(Connection& connection, TrafficLog& log, QWidget* parent)
    : QWidget(parent),
      connection_(connection),
      log_(log),
      model_(log, nullptr),
      table_(new QTableView),
      counts_(new QLabel) {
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

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(makeBar());
    layout->addWidget(table_);

    refreshTimer_.setSingleShot(true);
    refreshTimer_.callOnTimeout([this] { refresh(); });
    logged_ = log.observe([this] {
        if (isVisible() && !refreshTimer_.isActive()) refreshTimer_.start(150);
    });
}

QWidget* MonitorView::makeBar() {
    auto* bar = new QToolBar;
    auto* search = new QLineEdit;
    search->setPlaceholderText("Search");
    search->setAccessibleName("Search the traffic");
    search->setClearButtonEnabled(true);
    search->setMaximumWidth(220);
    connect(search, &QLineEdit::textChanged, [this](const QString& text) { model_.search(text); });
    bar->addWidget(search);

    QAction* pause = bar->addAction("Pause");
    pause->setCheckable(true);
    pause->setToolTip("Hold this view still. The line runs on, and nothing is missed.");
    connect(pause, &QAction::toggled, [this](bool on) {
        paused_ = on;
        refresh();
    });
    QAction* fold = bar->addAction("Fold Idle");
    fold->setCheckable(true);
    fold->setChecked(connection_.settings().on("fold-idle"));
    fold->setToolTip("Count idle polls instead of listing them");
    connect(fold, &QAction::toggled, [this](bool on) { log_.setFoldIdle(on); });
    bar->addAction("Clear", [this] {
        log_.clear();
        model_.catchUp();
    });
    bar->addAction("Export…", [this] { exportText(); });

    auto* faults = new QToolButton;
    faults->setText("Faults ");
    faults->setPopupMode(QToolButton::InstantPopup);
    faults->setMenu(makeFaultMenu());
    bar->addWidget(faults);
    for (QToolButton* button : bar->findChildren<QToolButton*>(Qt::FindDirectChildrenOnly)) {
        button->setFocusPolicy(Qt::TabFocus);
    }

    counts_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    counts_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    counts_->setContentsMargins(8, 0, 8, 0);
    bar->addWidget(counts_);
    return bar;
}

QMenu* MonitorView::makeFaultMenu() {
    auto* menu = new QMenu(this);
    constexpr std::array names{"Drop", "Corrupt", "Delay"};
    for (const auto way : {Faults::Way::Received, Faults::Way::Sent}) {
        const QString direction = way == Faults::Way::Sent ? "Sent" : "Received";
        for (const Fault fault : {Fault::Drop, Fault::Corrupt, Fault::Delay}) {
            const QString name = names[static_cast<int>(fault)];
            menu->addAction(name + " the Next Character " + direction, [=, this] {
                if (onFault) onFault(("fault " + name + " " + direction).toLower().toStdString());
                connection_.line().faults(way).strikeNext(fault);
            });
        }
        menu->addSeparator();
    }
    menu->addAction("Random Faults…", [this] { editFaults(); });
    return menu;
}

void MonitorView::editFaults() {
    std::vector<Setting> faults = lineSettings();
    std::erase_if(faults, [](const Setting& one) { return !one.name.starts_with("fault-"); });
    askForSettings(this, "Random Faults", "Faults strike from now on, at these rates.", faults,
                   connection_.settings().assignments(), [&](const Assignments& chosen) {
                       const Settings values(faults, chosen);
                       for (const Setting& one : faults)
                           connection_.adjust(one.name, values.text(one.name));
                   });
}

void MonitorView::refresh() {
    const Line& line = connection_.line();
    QString text =
        QString("%L1 sent, %L2 received").arg(line.sentCount()).arg(line.receivedCount());
    if (log_.folding() > 0) text = QString("%L1 idle frames folded; ").arg(log_.folding()) + text;
    counts_->setText(text);
    if (paused_) return;
    const QScrollBar* bar = table_->verticalScrollBar();
    const bool following = bar->value() == bar->maximum();
    model_.catchUp();
    if (following) table_->scrollToBottom();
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
    std::string text;
    for (int row = 0; row < model_.rowCount({}); ++row) text += model_.line(row);
    attempt(this, [&] { writeFile(file->path, text); });
}

void MonitorView::showEvent(QShowEvent* /*event*/) {
    refreshTimer_.start(0);
}

void MonitorView::resizeEvent(QResizeEvent* /*event*/) {
    table_->setColumnWidth(TrafficModel::Meaning, width() * 45 / 100);
}

}  // namespace multidrop
