#include "ui/workbench/part_views.h"

#include <QBoxLayout>

#include "core/media/diskette.h"
#include "ui/cards/hopper_view.h"
#include "ui/cards/stacker_view.h"
#include "ui/crt/text_view.h"
#include "ui/diskette/diskette_view.h"
#include "ui/panel/panel_view.h"
#include "ui/paper/paper_view.h"
#include "ui/source/source_view.h"
#include "ui/table/table_view.h"
#include "ui/vector/vector_view.h"

namespace multidrop {
namespace {

QWidget* makeView(Part* part, QWidget* parent) {
    if (auto* panel = dynamic_cast<Panel*>(part)) return new PanelView(*panel, parent);
    if (auto* screen = dynamic_cast<Screen*>(part)) return makeTubeView(*screen, parent);
    if (auto* paper = dynamic_cast<Paper*>(part)) return new PaperView(*paper, parent);
    if (auto* hopper = dynamic_cast<Hopper*>(part)) return new HopperView(*hopper, parent);
    if (auto* stacker = dynamic_cast<Stacker*>(part)) return new StackerView(*stacker, parent);
    if (auto* source = dynamic_cast<ProgramSource*>(part)) return new SourceView(*source, parent);
    if (auto* table = dynamic_cast<Table*>(part)) return new TableView(*table, parent);
    if (auto* diskette = dynamic_cast<Diskette*>(part)) return new DisketteView(*diskette, parent);
    return nullptr;
}

}  // namespace

TubeView* makeTubeView(Screen& screen, QWidget* parent) {
    if (auto* vectors = dynamic_cast<VectorScreen*>(&screen))
        return new VectorView(*vectors, parent);
    return new TextView(dynamic_cast<TextScreen&>(screen), parent);
}

void addUnitViews(const Unit& unit, QWidget& box) {
    auto* layout = new QVBoxLayout(&box);
    layout->setContentsMargins(2, 0, 2, 0);
    layout->setSpacing(2);
    for (Part* part : unit.parts) {
        QWidget* view = makeView(part, &box);
        if (view == nullptr) continue;
        layout->addWidget(view, dynamic_cast<Panel*>(part) == nullptr ? 1 : 0);
        view->show();
    }
}

}  // namespace multidrop
