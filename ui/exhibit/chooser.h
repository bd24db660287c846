#pragma once

#include <QWidget>
#include <vector>

#include "core/device/signal.h"
#include "ui/workbench/workbench.h"

namespace multidrop {

// A tile for each model, with a picture of the real thing at the end of its tour.
class Chooser final : public QWidget {
public:
    Chooser(const std::vector<const Model*>& offered, const Workbench::Perform& perform);

    Signal<const Model&> chosen;
};

}  // namespace multidrop
