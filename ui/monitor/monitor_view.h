#pragma once

#include <QTimer>
#include <QWidget>
#include <optional>

#include "core/connection/session.h"
#include "ui/monitor/traffic_model.h"

class QBoxLayout;
class QSplitter;

namespace multidrop {

class ElidedLabel;
class FramePane;
class SlimToolBar;
class TrafficTable;

// Both directions of a line, as a list and a ladder, with the chosen frame taken apart. From here
// the line can be held, stepped and given faults.
class MonitorView final : public QWidget {
public:
    MonitorView(Session& session, TrafficLog& log, QWidget* parent = nullptr);

    QSize sizeHint() const override { return {700, 220}; }
    QSize minimumSizeHint() const override;

protected:
    void showEvent(QShowEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    // Wide has room for all three views in a row, and Medium for two. Narrow stacks two.
    enum class Shape { Narrow, Medium, Wide };

    void joinViews();
    void addLineCommands();
    void addViewCommands();
    void arrange();
    void fitColumns();
    void refreshSoon(int milliseconds);
    void refresh();
    void showStatus();
    void copy();
    void exportText();

    Session& session_;
    TrafficLog& log_;
    TrafficModel model_;
    TrafficTable* table_;
    TrafficTable* ladder_;
    FramePane* pane_;
    QSplitter* views_;
    SlimToolBar* bar_;
    ElidedLabel* status_;
    QBoxLayout* top_;
    QAction* hold_ = nullptr;
    QAction* step_ = nullptr;
    QAction* showLadder_ = nullptr;
    QAction* showPane_ = nullptr;
    QAction* pause_ = nullptr;
    QAction* fold_ = nullptr;
    std::optional<Shape> shape_;
    QTimer refreshTimer_;
    std::vector<Subscription> watches_;
};

}  // namespace multidrop
