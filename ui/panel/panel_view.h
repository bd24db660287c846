#pragma once

#include <QTimer>
#include <QWidget>
#include <vector>

#include "core/device/panel.h"
#include "ui/panel/control_widget.h"

namespace multidrop {

// A panel's controls in their rows. A row that is too long is narrowed, and then wrapped.
class PanelView final : public QWidget {
public:
    explicit PanelView(Panel& panel, QWidget* parent = nullptr);

    // Whether the lamps that have a place on the keyboard are drawn here instead.
    void showKeyboardLamps(bool shown);
    // Whether the controls stand one above another.
    bool isColumn() const;

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;
    int heightForWidth(int width) const override;

    // Called with the reason, as plain text, when a control refuses to work.
    Signal<const QString&> refused;

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    struct Item {
        ControlWidget control;
        int usualWidth = 0;
        int leastWidth = 0;
        bool stretches = false;
        int row = 0;
        bool onKeyboard = false;
    };
    using ItemRow = std::vector<const Item*>;

    std::vector<ItemRow> linesFor(int width) const;
    void placeAll();
    void place(const ItemRow& line, int y, int commonWidth);
    void operate(const Control& control, int position);
    void refresh();

    Panel& panel_;
    std::vector<Item> items_;
    std::vector<ItemRow> rows_;  // of the items that are shown
    QTimer refreshTimer_;
    Subscription subscription_;
};

}  // namespace multidrop
