#pragma once

#include <QWidget>
#include <vector>

#include "core/device/station.h"
#include "ui/keyboard/key_input.h"

namespace multidrop {

class MachineView;

// A station as a visitor meets it: the machine, and beside it the units that hold paper or cards.
// The keys, panels and light pen can be worked, and the paper scrolled; the rest is only seen.
class Stand final : public QWidget {
public:
    explicit Stand(Station& station);
    ~Stand() override;

    // Called with why a key or a control did nothing.
    Signal<const QString&> message;

private:
    QWidget* makeUnit(const Unit& unit);
    void admitVisitors();

    KeyInput input_;
    MachineView* machine_;
    QWidget* units_;
    std::vector<Subscription> subscriptions_;
};

}  // namespace multidrop
