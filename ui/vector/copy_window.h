#pragma once

#include "ui/vector/line_art.h"

class QWidget;

namespace multidrop {

// Shows a sheet from the copier in a window of its own, from which it can be saved.
void showCopy(const Copy& copy, QWidget* parent);

}  // namespace multidrop
