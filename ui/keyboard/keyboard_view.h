#pragma once

#include <QTimer>
#include <QWidget>
#include <vector>

#include "core/device/keyboard.h"
#include "core/device/panel.h"
#include "ui/keyboard/key_input.h"
#include "ui/panel/control_widget.h"

namespace multidrop {

// A keyboard that can be clicked, and whose keys go down with the PC's. It never takes the focus.
class KeyboardView final : public QWidget {
public:
    KeyboardView(Keyboard& keyboard, KeyInput& input, QWidget* parent = nullptr);

    // Draws among the keys those lamps of `panel` that have a place there.
    void addLamps(Panel& panel);

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;
    int heightForWidth(int width) const override;

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    class Button;
    struct Lamp {
        ControlWidget control;
        QRectF place;  // in key widths
    };

    void refreshSoon();
    void refresh();
    void makeButtons();
    void measure();
    void placeChildren();
    // The modifier that applies to the next key that is clicked.
    KeyCap::Modifier chosen() const;
    void latch(KeyCap::Modifier modifier);
    void pressed(const KeyCap& cap);
    void released();
    QSize sizeFor(double unit) const;
    double unitFor(QSize room) const;

    Keyboard& keyboard_;
    KeyInput& input_;
    std::vector<Button*> buttons_;
    std::vector<Lamp> lamps_;
    QRectF extent_;  // in key widths
    KeyCap::Modifier latched_ = KeyCap::Modifier::None;
    bool locked_ = false;
    QTimer repeatTimer_;
    QTimer refreshTimer_;
    std::vector<Subscription> subscriptions_;
};

}  // namespace multidrop
