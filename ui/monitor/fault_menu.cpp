#include "ui/monitor/fault_menu.h"

#include <array>

#include "core/connection/connection.h"
#include "core/line/line_settings.h"
#include "ui/widgets/settings_form.h"

namespace multidrop {

FaultMenu::FaultMenu(Connection& connection, std::function<void(const std::string& verb)> struck,
                     QWidget* parent)
    : QMenu(parent), connection_(connection), struck_(std::move(struck)) {
    constexpr std::array names{"Drop", "Corrupt", "Delay"};
    for (const auto way : {Faults::Way::Received, Faults::Way::Sent}) {
        const QString direction = way == Faults::Way::Sent ? "Sent" : "Received";
        for (const Fault fault : {Fault::Drop, Fault::Corrupt, Fault::Delay}) {
            const QString name = names[static_cast<int>(fault)];
            addAction(name + " the Next Character " + direction, [=, this] {
                struck_(("fault " + name + " " + direction).toLower().toStdString());
                connection_.line().faults(way).strikeNext(fault);
            });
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
        for (const Setting& one : faults) connection_.adjust(one.name, values.text(one.name));
    };
    askForSettings(parentWidget(), "Random Faults", "Faults strike from now on, at these rates.",
                   faults, connection_.settings().assignments(), apply);
}

}  // namespace multidrop
