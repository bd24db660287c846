#pragma once

#include "core/device/station.h"

class QWidget;

namespace multidrop {

class Screen;
class TubeView;

TubeView* makeTubeView(Screen& screen, QWidget* parent);
// Fills `box` with a view for each of a unit's parts, from the top down.
void addUnitViews(const Unit& unit, QWidget& box);

}  // namespace multidrop
