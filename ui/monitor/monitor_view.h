#pragma once

#include <QTimer>
#include <QWidget>
#include <functional>

#include "core/connection/connection.h"
#include "ui/monitor/traffic_model.h"

class QLabel;
class QMenu;
class QTableView;

namespace multidrop {

// Both directions of a line, decoded, with faults on demand.
class MonitorView final : public QWidget {
public:
    MonitorView(Connection& connection, TrafficLog& log, QWidget* parent = nullptr);

    QSize sizeHint() const override { return {700, 220}; }

    // Told the script verb for each fault that is struck.
    std::function<void(const std::string& verb)> onFault;

protected:
    void showEvent(QShowEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    QWidget* makeBar();
    QMenu* makeFaultMenu();
    void refresh();
    void copy();
    void exportText();
    void editFaults();

    Connection& connection_;
    TrafficLog& log_;
    TrafficModel model_;
    QTableView* table_;
    QLabel* counts_;
    bool paused_ = false;
    QTimer refreshTimer_;
    Subscription logged_;
};

}  // namespace multidrop
