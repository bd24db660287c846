#pragma once

#include <QRectF>

#include "core/device/panel.h"

class QPainter;

namespace multidrop {

inline constexpr int controlHeight = 36;

// Whether the control is a lamp or push button, which bears its legend and can be any width.
bool isLens(const Control& control);

// The width at which a control's legend needs no narrowing, and the least at which it can be read.
int usualWidth(const Control& control);
int leastWidth(const Control& control);

// `held` says that the control is being pressed.
void paintControl(QPainter& painter, const QRectF& place, const Control& control, bool held);

}  // namespace multidrop
