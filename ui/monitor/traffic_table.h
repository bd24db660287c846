#pragma once

#include <QTableView>

namespace multidrop {

class TrafficModel;

// A row for each frame. It keeps to its last row until the user scrolls away or chooses another.
class TrafficTable : public QTableView {
public:
    explicit TrafficTable(TrafficModel& rows);

    // Chooses the last row, and follows the end again.
    void chooseLast();

protected:
    void currentChanged(const QModelIndex& current, const QModelIndex& previous) override;
    void showEvent(QShowEvent* event) override;

private:
    bool following_ = true;
};

}  // namespace multidrop
