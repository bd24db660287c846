#pragma once

#include <QWidget>

#include "core/device/signal.h"
#include "ui/workbench/workbench.h"

namespace multidrop {

class ExhibitPlan;

// A tile for each model, with a picture of the real thing at the end of its tour.
class Chooser final : public QWidget {
public:
    Chooser(const ExhibitPlan& plan, const Workbench::Perform& perform);

    Signal<const Model&> chosen;
};

}  // namespace multidrop
