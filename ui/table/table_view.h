#pragma once

#include <QTimer>
#include <QWidget>
#include <optional>

#include "core/device/table.h"

class QLabel;
class QTableView;

namespace multidrop {

// A table under a bar of its commands. It follows the current row, and rests while it is hidden.
class TableView final : public QWidget {
public:
    explicit TableView(Table& table, QWidget* parent = nullptr);

    QSize sizeHint() const override;

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    class Rows;

    QWidget* makeToolBar();
    void prepareGrid();
    void refresh();
    void copyRow() const;

    Table& table_;
    Rows* rows_ = nullptr;
    QTableView* grid_ = nullptr;
    QLabel* summary_ = nullptr;
    std::optional<std::size_t> selected_;
    bool refreshing_ = false;
    QTimer due_;
    Subscription changes_;
};

}  // namespace multidrop
