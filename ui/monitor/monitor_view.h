#pragma once

#include <QTimer>
#include <QWidget>

#include "core/connection/session.h"
#include "ui/monitor/traffic_model.h"

class QTableView;

namespace multidrop {

class ElidedLabel;

// Both directions of a line, decoded, with faults on demand.
class MonitorView final : public QWidget {
public:
    MonitorView(Session& session, TrafficLog& log, QWidget* parent = nullptr);

    QSize sizeHint() const override { return {700, 220}; }

protected:
    void showEvent(QShowEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    QWidget* makeBar();
    void followTheEnd();
    void refresh();
    void showCounts();
    void copy();
    void exportText();

    Session& session_;
    TrafficLog& log_;
    TrafficModel model_;
    QTableView* table_;
    ElidedLabel* counts_;
    QAction* pause_ = nullptr;
    QAction* fold_ = nullptr;
    bool following_ = true;
    QTimer refreshTimer_;
    Subscription logged_;
};

}  // namespace multidrop
