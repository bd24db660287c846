#include <algorithm>

#include "app/commands/command.h"
#include "core/catalogue/catalogue.h"
#include "core/codes/text.h"
#include "core/connection/session.h"
#include "core/device/keyboard.h"
#include "core/device/panel.h"
#include "core/line/line_settings.h"

namespace multidrop {
namespace {

using Rows = std::vector<std::vector<std::string>>;

std::string table(const std::string& heading, const Rows& rows) {
    if (rows.empty()) return {};
    constexpr std::size_t widest = 28;
    std::vector<std::size_t> widths(rows.front().size());
    for (const auto& row : rows) {
        for (std::size_t i = 0; i < row.size(); ++i) {
            if (row[i].size() <= widest) widths[i] = std::max(widths[i], row[i].size());
        }
    }
    std::string text = heading.empty() ? "" : "\n" + heading + "\n";
    for (const auto& row : rows) {
        std::string line = heading.empty() ? "" : "  ";
        for (std::size_t i = 0; i < row.size(); ++i) {
            line += row[i] + std::string(widths[i] - std::min(widths[i], row[i].size()) + 2, ' ');
        }
        text += std::string(trimmedRight(line)) + "\n";
    }
    return text;
}

std::string settingsTable(const std::string& heading, const std::vector<Setting>& settings) {
    Rows rows;
    for (const Setting& setting : settings) {
        rows.push_back({setting.name + "=" + setting.defaultValue, setting.values(), setting.help});
    }
    return table(heading, rows);
}

std::string partTables(const Station& station) {
    Rows keys;
    Rows controls;
    Rows lamps;
    Rows readouts;
    for (const Keyboard* keyboard : station.all<Keyboard>()) {
        for (const Key* key : keyboard->functions())
            keys.push_back({key->name, key->pc, key->help});
        for (const KeyCap& cap : keyboard->caps()) {
            if (cap.lamp)
                lamps.push_back({cap.lower.name, keyboard->name(), "The lamp in that key"});
        }
    }
    for (const Panel* panel : station.all<Panel>()) {
        for (const Control& control : panel->controls()) {
            const std::string name = legendName(control.legend);
            const std::string part = legendName(panel->name());
            if (control.isOperable()) {
                controls.push_back({name, part, join(control.positions, " "), control.help});
            }
            if (control.isLamp()) lamps.push_back({name, part, control.help});
            if (control.kind == Control::Kind::Readout)
                readouts.push_back({name, part, control.help});
        }
    }
    return table("Keys", keys) + table("Controls", controls) + table("Lamps", lamps) +
           table("Readouts", readouts);
}

std::string describe(const Model& model, const Assignments& assignments) {
    const Session session(model, {.line = LineAddress::parse("none"), .settings = assignments});
    Rows actions;
    for (const Action& action : session.station().actions) {
        std::string usage = action.name;
        for (const Setting& field : action.fields) usage += " " + field.name + "=";
        actions.push_back({usage, action.help});
    }
    Rows hosts{{"demo", model.demoHost, findHostKind(model.demoHost).summary}};
    if (!model.bridgeHost.empty()) {
        hosts.push_back({"bridge:", model.bridgeHost, findHostKind(model.bridgeHost).summary});
    }
    return model.title + ": " + model.summary + "\n" + partTables(session.station()) +
           table("Actions", actions) + table("Built-in hosts", hosts) +
           settingsTable("Settings", model.settings);
}

int runModels(const Arguments& arguments) {
    const auto words = arguments.positional(0, 1);
    if (words.empty()) {
        Rows rows;
        for (const Model& model : models()) rows.push_back({model.id, model.title, model.summary});
        printOut(table("", rows));
        return 0;
    }
    const auto host = std::ranges::find(hostKinds(), words.front(), &HostKind::id);
    const std::string own = host == hostKinds().end()
                                ? describe(findModel(words.front()), arguments.assignments())
                                : host->summary + "\n" + settingsTable("Settings", host->settings);
    printOut(own + settingsTable("Line settings", lineSettings()));
    return 0;
}

}  // namespace

Command modelsCommand() {
    return {.name = "models",
            .usage = "[MODEL | KIND]",
            .summary = "List the models; or one's keys, controls, lamps and settings",
            .takes = Command::Takes::Settings,
            .run = runModels};
}

}  // namespace multidrop
