#pragma once

#include <QTimer>
#include <QWidget>
#include <functional>
#include <vector>

#include "core/device/panel.h"
#include "ui/panel/control_widget.h"

namespace multidrop {

// A panel's controls in their rows. A row that is too long is narrowed, and then wrapped.
class PanelView final : public QWidget {
public:
    explicit PanelView(Panel& panel, QWidget* parent = nullptr);

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;
    int heightForWidth(int width) const override;

    // Why a control refused, as plain text. If this is not set, a tip beside the control says so.
    std::function<void(const QString& message)> onMessage;

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    struct Item {
        ControlWidget control;
        int usualWidth = 0;
        int leastWidth = 0;
        bool stretches = false;
    };
    using Line = std::vector<const Item*>;

    std::vector<Line> linesFor(int width) const;
    void place(const Line& line, int y, int commonWidth);
    void operate(const Control& control, int position);
    void refresh();

    Panel& panel_;
    std::vector<std::vector<Item>> rows_;
    QTimer refreshTimer_;
    Subscription subscription_;
};

}  // namespace multidrop
