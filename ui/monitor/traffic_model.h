#pragma once

#include <QAbstractTableModel>
#include <QColor>

#include "ui/monitor/traffic_log.h"

namespace multidrop {

// The colour of a row, in the present theme.
QColor inkOf(const Traffic& traffic);

// The rows of a log that match a search, as they were at the last catchUp(). Until the next
// it keeps them alive, so a paused or hidden view holds at most one more log's worth.
class TrafficModel final : public QAbstractTableModel {
public:
    enum Column { Time, Source, Meaning, Characters, Count };

    explicit TrafficModel(const TrafficLog& log) : log_(log) {}

    void catchUp();
    void search(const QString& text);
    bool searching() const { return !wanted_.isEmpty(); }
    // The number of rows, whether or not they match.
    std::size_t total() const { return all_.size(); }
    const TrafficLog::Row& row(int number) const { return shown_[number].row; }

    // The rows that match, which another thread may read.
    std::vector<TrafficLog::Row> shownRows() const;

    int rowCount(const QModelIndex& parent) const override;
    int columnCount(const QModelIndex& parent) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    struct Numbered {
        std::size_t number;
        TrafficLog::Row row;
    };

    bool matches(const Numbered& numbered) const;

    const TrafficLog& log_;
    std::deque<Numbered> all_;
    std::deque<Numbered> shown_;
    std::size_t next_ = 0;
    QString wanted_;
};

}  // namespace multidrop
