#include "ui/monitor/traffic_model.h"

#include <QFontDatabase>
#include <QGuiApplication>
#include <QPalette>
#include <algorithm>

#include "ui/qt_text.h"
#include "ui/widgets/ink.h"

namespace multidrop {
namespace {

QString cellText(const Traffic& traffic, int column) {
    const bool error = traffic.kind == Description::Kind::Error;
    switch (column) {
    case TrafficModel::Time: return qs(traceTime(traffic));
    case TrafficModel::Source: return qs(traceSource(traffic));
    case TrafficModel::Meaning: return (error ? "! " : "") + qs(traffic.words);
    default: return qs(traffic.hex);
    }
}

}  // namespace

QColor inkOf(const Traffic& traffic) {
    if (traffic.kind == Description::Kind::Error) return errorInk();
    if (traffic.kind == Description::Kind::Recovery) return inkFor(0x146C2E, 0x7FD99A);
    if (traffic.kind == Description::Kind::Idle || traffic.hex.empty()) return quietInk();
    if (traffic.direction == Direction::FromTerminal) return inkFor(0x14529E, 0x8FC3FF);
    return QGuiApplication::palette().color(QPalette::Text);
}

bool TrafficModel::matches(const Numbered& numbered) const {
    return !searching() || qs(traceLine(*numbered.row)).contains(wanted_, Qt::CaseInsensitive);
}

void TrafficModel::catchUp() {
    const auto kept = [&](const Numbered& one) { return one.number >= log_.dropped(); };
    all_.erase(all_.begin(), std::ranges::find_if(all_, kept));
    if (const auto gone = std::ranges::find_if(shown_, kept) - shown_.begin(); gone > 0) {
        beginRemoveRows({}, 0, static_cast<int>(gone) - 1);
        shown_.erase(shown_.begin(), shown_.begin() + gone);
        endRemoveRows();
    }
    std::vector<Numbered> added;
    for (next_ = std::max(next_, log_.dropped()); next_ < log_.dropped() + log_.rows().size();
         ++next_) {
        all_.push_back({next_, log_.rows()[next_ - log_.dropped()]});
        if (matches(all_.back())) added.push_back(all_.back());
    }
    if (added.empty()) return;
    beginInsertRows({}, rowCount({}), rowCount({}) + static_cast<int>(added.size()) - 1);
    shown_.insert(shown_.end(), added.begin(), added.end());
    endInsertRows();
}

void TrafficModel::search(const QString& text) {
    beginResetModel();
    wanted_ = text;
    shown_.clear();
    std::ranges::copy_if(all_, std::back_inserter(shown_),
                         [this](const auto& one) { return matches(one); });
    endResetModel();
}

std::vector<TrafficLog::Row> TrafficModel::shownRows() const {
    std::vector<TrafficLog::Row> rows(shown_.size());
    std::ranges::transform(shown_, rows.begin(), &Numbered::row);
    return rows;
}

int TrafficModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(shown_.size());
}

int TrafficModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : Count;
}

QVariant TrafficModel::data(const QModelIndex& index, int role) const {
    const Traffic& traffic = *shown_[index.row()].row;
    switch (role) {
    case Qt::DisplayRole: return cellText(traffic, index.column()).left(400);
    case Qt::ToolTipRole: return plainTip(cellText(traffic, index.column()).left(1500));
    case Qt::ForegroundRole: return inkOf(traffic);
    case Qt::FontRole:
        if (index.column() != Characters) return {};
        return QFontDatabase::systemFont(QFontDatabase::FixedFont);
    case Qt::TextAlignmentRole:
        return (Qt::AlignVCenter | (index.column() == Time ? Qt::AlignRight : Qt::AlignLeft))
            .toInt();
    default: return {};
    }
}

QVariant TrafficModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole) return {};
    return QStringList{"Seconds", "From", "Meaning", "Characters"}.value(section);
}

}  // namespace multidrop
