#include "ui/exhibit/chooser.h"

#include <QGridLayout>

#include "ui/exhibit/exhibit_plan.h"
#include "ui/exhibit/tile.h"
#include "ui/keyboard/key_input.h"
#include "ui/qt_text.h"
#include "ui/workbench/machine_view.h"

namespace multidrop {
namespace {

QImage portrait(const Model& model, const Workbench::Perform& perform) {
    Session session(model, {.simulated = true});
    session.connectAndWait();
    perform(session, model.demoScript);
    KeyInput input(session.station().all<Keyboard>());
    MachineView machine(session.station(), input);
    machine.resize(760, 620);
    return machine.grab().toImage();
}

// The first sentence of the placard's text, after its title and subtitle.
QString introduction(const std::string& placard) {
    return qs(placard).section("\n\n", 2, 2).simplified().section(". ", 0, 0) + ".";
}

}  // namespace

Chooser::Chooser(const ExhibitPlan& plan, const Workbench::Perform& perform) {
    constexpr int columns = 3;
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 14, 14, 14);
    grid->setSpacing(12);
    for (const Model* model : plan.offered()) {
        auto* tile = new Tile(qs(model->title), introduction(plan.placard(model)),
                              portrait(*model, perform));
        connect(tile, &Tile::clicked, [this, model] { chosen(*model); });
        // The arrow keys then go by place, and not by order.
        tile->setAutoExclusive(true);
        const int index = grid->count();
        grid->addWidget(tile, index / columns, index % columns);
        if (index == 0) setFocusProxy(tile);
    }
}

}  // namespace multidrop
