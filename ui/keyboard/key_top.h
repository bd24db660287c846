#pragma once

#include <QRectF>

#include "core/device/keyboard.h"

class QPainter;

namespace multidrop {

struct KeyTopState {
    bool down = false;
    bool lit = false;
    bool hovered = false;
    // The latched modifier, whose legends stand out.
    KeyCap::Modifier latched = KeyCap::Modifier::None;

    bool operator==(const KeyTopState&) const = default;
};

// Whether a key top has anything in this one of its lower, upper and front places.
bool exists(const Key& key);

// Draws a sculpted key in `place`. `unit` is the width of a letter key.
void paintKeyTop(QPainter& painter, const QRectF& place, double unit, const KeyCap& cap,
                 const KeyTopState& state);

}  // namespace multidrop
