#pragma once

#include <QMenu>
#include <optional>

#include "core/line/faults.h"

namespace multidrop {

class Session;
struct ProtocolFault;

// Line faults on demand: the protocol's own, one for the next character, or at random from now on.
class FaultMenu final : public QMenu {
public:
    FaultMenu(Session& session, QWidget* parent);

private:
    void addFault(QMenu& menu, const ProtocolFault& fault, std::optional<Faults::Way> way);
    void addOneWay(Faults::Way way);
    void editRates();

    Session& session_;
};

}  // namespace multidrop
