#pragma once

#include <QMenu>

namespace multidrop {

class Session;

// Line faults on demand: one for the next character, or at random from now on.
class FaultMenu final : public QMenu {
public:
    FaultMenu(Session& session, QWidget* parent);

private:
    void editRates();

    Session& session_;
};

}  // namespace multidrop
