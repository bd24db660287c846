#include "ui/exhibit/stand.h"

#include <QBoxLayout>
#include <QLabel>
#include <QScrollBar>
#include <QToolBar>
#include <algorithm>
#include <set>

#include "core/media/diskette.h"
#include "core/media/hopper.h"
#include "core/media/paper.h"
#include "core/media/stacker.h"
#include "ui/exhibit/guard.h"
#include "ui/keyboard/keyboard_view.h"
#include "ui/panel/panel_view.h"
#include "ui/paper/paper_canvas.h"
#include "ui/qt_text.h"
#include "ui/vector/vector_view.h"
#include "ui/widgets/labels.h"
#include "ui/workbench/machine_view.h"
#include "ui/workbench/part_views.h"

namespace multidrop {
namespace {

template <typename Kind>
bool holds(const Unit& unit) {
    return std::ranges::any_of(unit.parts,
                               [](Part* part) { return dynamic_cast<Kind*>(part) != nullptr; });
}

}  // namespace

Stand::Stand(Station& station)
    : input_(station.all<Keyboard>()),
      machine_(new MachineView(station, input_)),
      units_(new QWidget) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->setSpacing(0);
    row->addWidget(machine_, 8);
    row->addWidget(units_, 5);
    units_->hide();
    auto* column = new QVBoxLayout(units_);
    column->setContentsMargins(6, 6, 4, 0);

    // Of the units at one place the first is shown, and any other once it has output.
    std::set<Unit::Place> taken;
    for (const Unit& unit : station.units) {
        if (!holds<Paper>(unit) && !holds<Hopper>(unit) && !holds<Stacker>(unit)) continue;
        QWidget* box = makeUnit(unit);
        column->addWidget(box, holds<Paper>(unit) ? 5 : 2);
        box->hide();
        const auto reveal = [this, box] {
            box->show();
            units_->show();
        };
        if (unit.shown && taken.insert(unit.place).second) reveal();
        for (const Part* part : unit.parts) {
            subscriptions_.push_back(part->changed.connect([part, box, reveal] {
                if (box->isHidden() && part->unsaved()) reveal();
            }));
        }
    }
    for (const Diskette* diskette : station.all<Diskette>()) {
        subscriptions_.push_back(diskette->editorRequested.connect(
            [this] { message("Writing a letter is not part of this exhibit"); }));
    }
    admitVisitors();
    setFocusProxy(machine_);
    input_.divertPastes([](const QString& /*text*/) { return true; });
    subscriptions_.push_back(input_.message.connect([this](const QString& why) { message(why); }));
}

// The keyboards' views use the input, which is a member and so would go first.
Stand::~Stand() {
    delete machine_;
}

QWidget* Stand::makeUnit(const Unit& unit) {
    auto* box = new QWidget;
    addUnitViews(unit, *box);
    QLabel* title = plainLabel(qs(unit.title));
    title->setAlignment(Qt::AlignHCenter);
    static_cast<QBoxLayout*>(box->layout())->insertWidget(0, title);
    for (QToolBar* commands : box->findChildren<QToolBar*>()) commands->hide();
    return box;
}

void Stand::admitVisitors() {
    Guard::admit(*machine_, Guard::Keys);
    for (QWidget* view : findChildren<QWidget*>()) {
        if (auto* panel = dynamic_cast<PanelView*>(view)) {
            Guard::admit(*panel, Guard::Keys | Guard::Pointer | Guard::Wheel);
            subscriptions_.push_back(
                panel->refused.connect([this](const QString& why) { message(why); }));
        } else if (auto* paper = dynamic_cast<PaperCanvas*>(view)) {
            Guard::admit(*paper, Guard::Wheel);
            Guard::admit(*paper->verticalScrollBar(), Guard::Pointer);
            paper->viewport()->unsetCursor();
        } else if (dynamic_cast<KeyboardView*>(view) != nullptr ||
                   dynamic_cast<VectorView*>(view) != nullptr) {
            Guard::admit(*view, Guard::Pointer);
        }
    }
    for (QWidget* view : findChildren<QWidget*>()) {
        if (!Guard::admits(*view, Guard::Keys)) view->setFocusPolicy(Qt::NoFocus);
    }
}

}  // namespace multidrop
