#pragma once

#include <QImage>

#include "core/device/screen.h"

namespace multidrop {

// A picture of a tube's bezel and dark glass, `area` pixels large and transparent around them.
QImage unlitTube(const Tube& tube, QSize area);

}  // namespace multidrop
