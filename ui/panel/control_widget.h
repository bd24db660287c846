#pragma once

#include <functional>

#include "core/device/panel.h"

class QWidget;

namespace multidrop {

// A control as the standard widget of its kind, so that keys and screen readers work as they
// always do, with the control's own face.
struct ControlWidget {
    QWidget* widget = nullptr;
    // Makes the widget show the control's present state.
    std::function<void()> refresh;

    // `operate` gets the position that the user has chosen.
    static ControlWidget make(const Control& control, const std::function<void(int)>& operate,
                              QWidget* parent);
};

}  // namespace multidrop
