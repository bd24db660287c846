#pragma once

#include <QString>

#include "core/device/screen.h"

namespace multidrop {

// From now on a screen reader finds the text of every TubeView.
void makeTubesAccessible();

// Where `position` falls in rows of text whose trailing blanks are cut.
int textOffset(const QString& rows, Position position);

}  // namespace multidrop
