#include "ui/exhibit/chooser.h"

#include <QGridLayout>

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

}  // namespace

Chooser::Chooser(const std::vector<const Model*>& offered, const Workbench::Perform& perform) {
    constexpr int columns = 3;
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 14, 14, 14);
    grid->setSpacing(12);
    for (const Model* model : offered) {
        auto* tile = new Tile(qs(model->title), qs(model->summary), portrait(*model, perform));
        connect(tile, &Tile::clicked, [this, model] { chosen(*model); });
        const int index = grid->count();
        grid->addWidget(tile, index / columns, index % columns);
        if (index == 0) setFocusProxy(tile);
    }
}

}  // namespace multidrop
