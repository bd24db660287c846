// How a Session gives a running terminal other settings.
#include <algorithm>

#include "core/catalogue/catalogue.h"
#include "core/connection/session.h"
#include "core/device/error.h"
#include "core/device/program_source.h"
#include "core/line/device_relay.h"
#include "core/line/test_wire.h"
#include "core/media/hopper.h"
#include "core/media/paper.h"
#include "core/media/stacker.h"

namespace multidrop {
namespace {

bool describes(const std::vector<Setting>& settings, const std::string& name) {
    return std::ranges::find(settings, name, &Setting::name) != settings.end();
}

template <typename Kind>
std::vector<Kind*> partsOf(Terminal& terminal) {
    std::vector<Kind*> parts;
    for (const Station& station : terminal.stations())
        std::ranges::copy(station.all<Kind>(), std::back_inserter(parts));
    return parts;
}

template <typename Kind>
void checkRoomFor(Terminal& old, Terminal& successor) {
    const std::vector<Kind*> parts = partsOf<Kind>(old);
    for (std::size_t i = partsOf<Kind>(successor).size(); i < parts.size(); ++i) {
        if (!parts[i]->unsaved()) continue;
        throw Error::badInput("that takes away a unit whose output is not saved (" +
                              parts[i]->name() + "); save it or clear it first");
    }
}

template <typename Kind>
void moveParts(Terminal& old, Terminal& successor) {
    const std::vector<Kind*> from = partsOf<Kind>(old);
    const std::vector<Kind*> to = partsOf<Kind>(successor);
    for (std::size_t i = 0; i < std::min(from.size(), to.size()); ++i) to[i]->takeOver(*from[i]);
}

// The program is not run again, but its text stays in the editor.
void moveSources(Terminal& old, Terminal& successor) {
    const std::vector<ProgramSource*> from = partsOf<ProgramSource>(old);
    const std::vector<ProgramSource*> to = partsOf<ProgramSource>(successor);
    for (std::size_t i = 0; i < std::min(from.size(), to.size()); ++i) {
        const bool edited = from[i]->unsaved();
        to[i]->open(edited ? "" : from[i]->text(), from[i]->origin());
        if (edited) to[i]->edit(from[i]->text());
    }
}

}  // namespace

Settings Session::changedSettings(const Model& model, const LineAddress& to,
                                  const Assignments& assignments) const {
    Settings fresh = runSettings(model.settings, {.line = to, .settings = assignments});
    // A pace that is no longer given goes back to the default that dialogs show.
    if (!fresh.given("pace"))
        fresh.setPace(settings().given("pace") ? Pace::Real : settings().pace());
    return fresh;
}

Session::ChangePlan Session::planChange(const Drop& drop, const LineAddress& to,
                                        const Assignments& assignments) const {
    const Settings fresh = changedSettings(drop.model, to, assignments);
    ChangePlan plan{.redial = to != address()};
    for (const Setting& setting : fresh.described()) {
        const std::string& name = setting.name;
        // Naming a default matters too: it then overrides a stored setup, or what a host asks.
        const bool named = fresh.given(name) && !drop.settings.given(name);
        const bool differs = fresh.text(name) != drop.settings.text(name);
        if (differs || named) plan.changed.emplace_back(name, fresh.text(name));
        if (!differs) continue;
        const bool terminals = describes(drop.model.settings, name) || name == "store";
        if (!setting.live) (terminals ? plan.restart : plan.redial) = true;
        if (to.traits().builtInHost && describes(findHostKind(model_.demoHost).settings, name))
            plan.redial = true;
        // The port behind a bridge is set up when it is called.
        if (to.traits().bridged && (name == "baud" || name == "frame")) plan.redial = true;
    }
    // A host inside the program was made for the old terminal.
    const bool builtIn = to.traits().builtInHost || to.traits().bridged || to.traits().hostDevices;
    if (builtIn && plan.restart && drop.ownSettings == nullptr) plan.redial = true;
    return plan;
}

// Only the model knows which settings contradict each other, so one is made for a trial.
void Session::checkChange(const Drop& drop, const LineAddress& to, const Assignments& assignments) {
    const Settings fresh = changedSettings(drop.model, to, assignments);
    if (drop.model.addresses != nullptr) {
        if (const std::string taken = takenAddress(drop.model, fresh, &drop); !taken.empty())
            throw Error::badInput("another drop on this line already has that address: " + taken);
    }
    ManualClock stillClock;
    Line trialLine(stillClock, fresh, Direction::FromTerminal);
    trialLine.setWire(std::make_unique<TestWire>(), to.wireInfo());
    Port port(trialLine, stillClock);
    MemoryStore diskette;
    const auto trial = drop.model.create({fresh, stillClock, port, *drop.store, diskette});
    checkRoomFor<ProgramSource>(*drop.terminal, *trial);
    checkRoomFor<Paper>(*drop.terminal, *trial);
    checkRoomFor<Stacker>(*drop.terminal, *trial);
}

std::unique_ptr<Drop> Session::change(const Drop& drop, const LineAddress& to,
                                      const Assignments& assignments) {
    checkChange(drop, to, assignments);
    const ChangePlan plan = planChange(drop, to, assignments);
    const auto* relay = dynamic_cast<DeviceRelay*>(&line().wire());
    if (plan.redial && relay != nullptr && relay->status().outputPending)
        throw Error::failed("that would lose output that is still to print; let it finish first");
    Assignments shared = assignments;
    if (drop.ownSettings) {
        std::erase_if(shared, [&](const auto& one) { return !belongsToLine(model_, one.first); });
        for (const Assignment& one : settings().assignments()) {
            if (!belongsToLine(model_, one.first)) shared.push_back(one);
        }
    }
    if (plan.restart) drop.terminal->finishOutput();
    const Settings sharedBefore = settings();
    const Settings ownBefore = drop.settings;
    const LineAddress addressBefore = address();
    setSharedSettings(changedSettings(model_, to, shared), plan.redial ? &to : nullptr);
    if (drop.ownSettings) *drop.ownSettings = dropSettings(drop.model, assignments);
    std::unique_ptr<Drop> old;
    try {
        if (plan.restart) old = restart(drop);
    } catch (const Error&) {
        // A file or folder that the settings name will not do, which no trial shows.
        drop.port->plugIn();
        if (!drop.ownSettings) drop.port->moveFirst();
        setSharedSettings(sharedBefore, plan.redial ? &addressBefore : nullptr);
        if (drop.ownSettings) *drop.ownSettings = ownBefore;
        throw;
    }
    for (const auto& one : drops_) one->terminal->settingsChanged();
    line().wire().terminalsChanged();
    return old;
}

std::unique_ptr<Drop> Session::restart(const Drop& drop) {
    const auto index =
        std::ranges::find(drops_, &drop, &std::unique_ptr<Drop>::get) - drops_.begin();
    drop.port->unplug();
    Terminal& successor =
        *install(drop.model, drop.ownSettings ? std::make_unique<Settings>(drop.settings) : nullptr)
             .terminal;
    std::unique_ptr<Drop> old = std::exchange(drops_[index], std::move(drops_.back()));
    drops_.pop_back();
    moveParts<Paper>(*old->terminal, successor);
    moveParts<Stacker>(*old->terminal, successor);
    moveParts<Hopper>(*old->terminal, successor);
    moveSources(*old->terminal, successor);
    successor.takeOver(*old->terminal);
    const std::span<Station> from = old->terminal->stations();
    const std::span<Station> to = successor.stations();
    for (std::size_t i = 0; i < std::min(from.size(), to.size()); ++i)
        stationReplaced(from[i], to[i]);
    return old;
}

}  // namespace multidrop
