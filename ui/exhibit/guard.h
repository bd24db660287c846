#pragma once

#include <QObject>

#include "core/device/signal.h"

class QKeyEvent;
class QWidget;

namespace multidrop {

// While a guard lives, the program is shut to its user. Input reaches only a widget that has been
// admitted, and then never as a context menu, a shortcut, a drop or any button but the left. No
// other window can appear, and the guarded one cannot be closed. So whatever a view gains later is
// shut too.
class Guard final : public QObject {
public:
    enum Input { Keys = 1, Pointer = 2, Wheel = 4 };

    explicit Guard(QWidget& window);

    // Lets these kinds of Input reach a widget and all that is inside it.
    static void admit(QWidget& widget, int inputs);
    static bool admits(const QWidget& widget, Input input);

    // Called at each press of a key, a button or a finger, and each turn of the wheel, wherever it
    // is. A key that is stuck down counts once.
    Signal<> touched;
    // Called with each key that is pressed, before any widget gets it.
    Signal<const QKeyEvent&> keyPressed;
    // Called when a window has been kept from appearing.
    Signal<> refused;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void notice(const QEvent& event);
    bool passes(const QWidget& widget, const QEvent& event) const;
    void suppress(QWidget& other);

    QWidget& window_;
};

}  // namespace multidrop
