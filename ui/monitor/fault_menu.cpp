#include "ui/monitor/fault_menu.h"

#include <array>

#include "core/connection/operations.h"
#include "core/connection/session.h"
#include "core/line/line_settings.h"
#include "ui/widgets/settings_editor.h"

namespace multidrop {

FaultMenu::FaultMenu(Session& session, QWidget* parent) : QMenu(parent), session_(session) {
    constexpr std::array names{"Drop", "Corrupt", "Delay"};
    for (const auto way : {Faults::Way::Received, Faults::Way::Sent}) {
        const QString direction = way == Faults::Way::Sent ? "Sent" : "Received";
        for (const Fault fault : {Fault::Drop, Fault::Corrupt, Fault::Delay}) {
            const QString name = names[static_cast<int>(fault)];
            addAction(name + " the Next Character " + direction,
                      [this, way, fault] { operations::strikeNext(session_, way, fault); });
        }
        addSeparator();
    }
    addAction("Random Faults…", [this] { editRates(); });
}

void FaultMenu::editRates() {
    std::vector<Setting> faults = lineSettings();
    std::erase_if(faults, [](const Setting& one) { return !one.name.starts_with("fault-"); });
    const auto apply = [&](const Assignments& chosen) {
        const Settings values(faults, chosen);
        for (const Setting& one : faults) session_.adjust(one.name, values.text(one.name));
    };
    askForSettings(parentWidget(), "Random Faults", "Faults strike from now on, at these rates.",
                   faults, session_.settings().assignments(), apply);
}

}  // namespace multidrop
