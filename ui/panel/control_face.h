#pragma once

#include <QRectF>

#include "core/device/panel.h"

class QPainter;

namespace multidrop {

inline constexpr int controlHeight = 36;

// A lamp or push button, whose legend is on it and which can be any width.
bool isLens(const Control& control);

// The width at which its legend needs no narrowing, and the least at which it can be read.
int usualWidth(const Control& control);
int leastWidth(const Control& control);

// `held` is whether a finger is on it.
void paintControl(QPainter& painter, const QRectF& place, const Control& control, bool held);

}  // namespace multidrop
