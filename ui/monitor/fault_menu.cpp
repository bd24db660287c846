#include "ui/monitor/fault_menu.h"

#include <array>

#include "core/connection/operations.h"
#include "core/connection/session.h"
#include "core/line/line_settings.h"
#include "ui/qt_text.h"
#include "ui/widgets/settings_editor.h"

namespace multidrop {

FaultMenu::FaultMenu(Session& session, QWidget* parent) : QMenu(parent), session_(session) {
    setToolTipsVisible(true);
    for (const ProtocolFault& fault : session.model().protocol->faults) addFault(*this, fault, {});
    QAction* cancel =
        addAction("Cancel the Waiting Fault", [this] { operations::cancelFault(session_); });
    connect(this, &QMenu::aboutToShow, cancel, [this, cancel] {
        cancel->setEnabled(session_.line().aimedFault().waiting() != nullptr);
    });
    addSeparator();
    addOneWay(Faults::Way::Received);
    addOneWay(Faults::Way::Sent);
    addAction("Random Faults…", [this] { editRates(); });
}

void FaultMenu::addFault(QMenu& menu, const ProtocolFault& fault, std::optional<Faults::Way> way) {
    QString noun = qs(fault.noun);
    noun[0] = noun[0].toUpper();
    menu.addAction((fault.loses() ? "Lose the Next " : "Spoil the Next ") + noun,
                   [this, &fault, way] { operations::aimFault(session_, fault, way); })
        ->setToolTip(qs(fault.outcome));
}

void FaultMenu::addOneWay(Faults::Way way) {
    const bool sent = way == Faults::Way::Sent;
    QMenu& menu = *addMenu(sent ? "Only from the Terminal" : "Only from the Host");
    menu.setToolTipsVisible(true);
    for (const ProtocolFault& fault : session_.model().protocol->faults) {
        if (!fault.sender) addFault(menu, fault, way);
    }
    menu.addSeparator();
    constexpr std::array names{"Drop", "Corrupt", "Delay"};
    for (const Fault fault : {Fault::Drop, Fault::Corrupt, Fault::Delay}) {
        const QString name = names[static_cast<std::size_t>(fault)];
        menu.addAction(name + " the Next Character " + (sent ? "Sent" : "Received"),
                       [this, way, fault] {
                           operations::strikeNext(session_, way, fault, Faults::Fill::Spared);
                       });
    }
}

void FaultMenu::editRates() {
    std::vector<Setting> faults = lineSettings();
    std::erase_if(faults, [](const Setting& one) { return !one.name.starts_with("fault-"); });
    const auto apply = [&](const Assignments& chosen) {
        const Settings values(faults, chosen);
        for (const Setting& one : faults) {
            const std::string& value = values.text(one.name);
            if (session_.settings().is(one.name, value)) continue;
            operations::perform(session_, nullptr, "set " + one.name + "=" + value,
                                [&] { session_.adjust(one.name, value); });
        }
    };
    askForSettings(parentWidget(), "Random Faults", "Faults strike from now on, at these rates.",
                   faults, session_.settings().assignments(), apply);
}

}  // namespace multidrop
