#include "ui/table/table_view.h"

#include <QAbstractTableModel>
#include <QAction>
#include <QClipboard>
#include <QFontDatabase>
#include <QGuiApplication>
#include <QHeaderView>
#include <QLabel>
#include <QScopedValueRollback>
#include <QTableView>
#include <QToolBar>
#include <QVBoxLayout>

#include "core/codes/text.h"
#include "core/device/duration.h"
#include "ui/qt_text.h"
#include "ui/widgets/messages.h"

namespace multidrop {
namespace {

QFont listingFont() {
    QFont fixed = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    fixed.setStyleHint(QFont::Monospace);
    return fixed;
}

}  // namespace

class TableView::Rows final : public QAbstractTableModel {
public:
    Rows(const Table& table, QObject* parent)
        : QAbstractTableModel(parent), table_(table), columns_(table.columns()) {}

    int rowCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : count_; }
    int columnCount(const QModelIndex& /*parent*/) const override {
        return static_cast<int>(columns_.size());
    }

    QVariant data(const QModelIndex& cell, int role) const override {
        const auto row = static_cast<std::size_t>(cell.row());
        if (role == Qt::BackgroundRole && row == current_) return QColor(255, 183, 46, 110);
        // The table may have shrunk since the last refresh.
        if (role != Qt::DisplayRole || row >= table_.rowCount()) return {};
        return qs(table_.row(row).at(cell.column()));
    }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (orientation == Qt::Horizontal) {
            return role == Qt::DisplayRole ? qs(columns_.at(section).title) : QVariant();
        }
        const auto row = static_cast<std::size_t>(section);
        const bool marked = row < table_.rowCount() && table_.marked(row);
        if (role == Qt::ForegroundRole && marked) return QColor(0xD93A2B);
        if (role == Qt::ToolTipRole && !table_.markName().empty()) {
            return "Click to set or clear a " + qs(table_.markName());
        }
        if (role != Qt::DisplayRole) return {};
        return QString(row == current_ ? "▶" : marked ? "●" : "");
    }

    // Rows come and go at the end, since a reset would lose the place. Says whether the current
    // row has moved.
    bool refresh() {
        const auto count = static_cast<int>(table_.rowCount());
        if (count > count_) {
            beginInsertRows({}, count_, count - 1);
            count_ = count;
            endInsertRows();
        } else if (count < count_) {
            beginRemoveRows({}, count, count_ - 1);
            count_ = count;
            endRemoveRows();
        }
        return std::exchange(current_, table_.currentRow()) != table_.currentRow();
    }

private:
    const Table& table_;
    std::vector<Table::Column> columns_;
    int count_ = 0;
    std::optional<std::size_t> current_;
};

TableView::TableView(Table& table, QWidget* parent)
    : QWidget(parent), table_(table), changes_(table.changed.connect([this] {
          if (isVisible() && !due_.isActive()) due_.start(80ms);
      })) {
    setAccessibleName(qs(table.name()));
    due_.setSingleShot(true);
    connect(&due_, &QTimer::timeout, this, &TableView::refresh);
    rows_ = new Rows(table_, this);
    grid_ = new QTableView;
    summary_ = new QLabel;
    prepareGrid();
    summary_->setTextFormat(Qt::PlainText);
    summary_->setMargin(4);
    summary_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(makeToolBar());
    layout->addWidget(grid_, 1);
    layout->addWidget(summary_);
}

QWidget* TableView::makeToolBar() {
    auto* bar = new QToolBar;
    for (const Table::Command& command : table_.commands()) {
        QAction* action = bar->addAction(qs(command.title), this, [this, run = command.run] {
            attempt(this, run);
            refresh();
        });
        action->setToolTip(plainTip(qs(command.help)));
    }
    bar->addSeparator();
    QAction* clear = bar->addAction("Deselect", grid_, &QTableView::clearSelection);
    clear->setToolTip("Clears the selection");
    return bar;
}

void TableView::prepareGrid() {
    grid_->setFont(listingFont());
    grid_->setAccessibleName(accessibleName() + " listing");
    grid_->setModel(rows_);
    grid_->setShowGrid(false);
    grid_->setWordWrap(false);
    grid_->setTabKeyNavigation(false);
    grid_->setCornerButtonEnabled(false);
    grid_->setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
    grid_->setSelectionBehavior(QAbstractItemView::SelectRows);
    grid_->setSelectionMode(QAbstractItemView::SingleSelection);

    const QFontMetrics metrics = grid_->fontMetrics();
    QHeaderView* side = grid_->verticalHeader();
    side->setMinimumSectionSize(metrics.height());
    side->setDefaultSectionSize(metrics.height() + 3);
    side->setSectionResizeMode(QHeaderView::Fixed);
    side->setFixedWidth(metrics.height() + 4);
    connect(side, &QHeaderView::sectionClicked, this, [this](int row) {
        table_.toggleMark(row);
        refresh();
    });
    QHeaderView* top = grid_->horizontalHeader();
    top->setFont(font());
    top->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    top->setHighlightSections(false);
    top->setStretchLastSection(true);
    int section = 0;
    for (const Table::Column& column : table_.columns()) {
        top->resizeSection(section++, metrics.horizontalAdvance(QString(column.width + 2, '0')));
    }

    connect(grid_->selectionModel(), &QItemSelectionModel::selectionChanged, this, [this] {
        if (refreshing_) return;
        const QModelIndexList chosen = grid_->selectionModel()->selectedRows();
        selected_ =
            chosen.isEmpty() ? std::nullopt : std::optional<std::size_t>(chosen.front().row());
        table_.select(selected_);
    });
    auto* copy = new QAction("Copy Row", grid_);
    connect(copy, &QAction::triggered, this, &TableView::copyRow);
    grid_->addAction(copy);
    grid_->setContextMenuPolicy(Qt::ActionsContextMenu);
}

void TableView::refresh() {
    const QScopedValueRollback guard(refreshing_, true);
    const auto cell = [this](std::size_t row) { return rows_->index(static_cast<int>(row), 0); };
    const auto current = table_.currentRow();
    if (rows_->refresh() && current) grid_->scrollTo(cell(*current));
    const auto selected = table_.selectedRow();
    if (std::exchange(selected_, selected) != selected) {
        grid_->clearSelection();
        if (selected) {
            grid_->scrollTo(cell(*selected), QAbstractItemView::PositionAtCenter);
            grid_->setCurrentIndex(cell(*selected));
        }
    }
    grid_->viewport()->update();
    grid_->verticalHeader()->viewport()->update();
    summary_->setText(qs(table_.summary()));
}

void TableView::copyRow() const {
    if (const auto row = table_.selectedRow()) {
        QGuiApplication::clipboard()->setText(qs(join(table_.row(*row), "\t")));
    }
}

void TableView::showEvent(QShowEvent* /*event*/) {
    table_.setShown(true);
    refresh();
}

// A selection that is out of sight would go on marking other parts.
void TableView::hideEvent(QHideEvent* /*event*/) {
    table_.setShown(false);
    grid_->clearSelection();
}

QSize TableView::sizeHint() const {
    int characters = 5;
    for (const Table::Column& column : table_.columns()) characters += column.width + 2;
    return {QFontMetrics(listingFont()).horizontalAdvance(QString(characters, '0')), 480};
}

}  // namespace multidrop
