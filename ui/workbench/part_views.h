#pragma once

#include "core/device/station.h"

class QWidget;

namespace multidrop {

class Screen;
class TubeView;

TubeView* makeTubeView(Screen& screen, QWidget* parent);
// A unit's parts, from the top down.
QWidget* makeUnitView(const Unit& unit, QWidget* parent);

}  // namespace multidrop
