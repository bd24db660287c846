#include "ui/workbench/destinations.h"

#include <algorithm>
#include <array>

#include "core/catalogue/catalogue.h"
#include "core/connection/line_address.h"
#include "core/device/error.h"

namespace multidrop {
namespace {

// In the order of Destination.
constexpr std::array destinationTitles{"A pro&gram on this machine",  "A SI&MH system",
                                       "A Herc&ules line or console", "A serial &device",
                                       "The built-i&n host",          "Something &else"};

// Whether the right value depends on the host, so that one host's must not pass to the next.
bool dependsOnHost(const Model& model, const std::string& name) {
    const auto own = std::ranges::find(model.settings, name, &Setting::name);
    if (own == model.settings.end()) return name != "pace" && name != "store";
    const auto names = [&](const ReadyMadeProfile& ready) {
        return ready.model == model.id &&
               (std::ranges::count(ready.settings, name, &Assignment::first) > 0 ||
                std::ranges::count(ready.asks, name) > 0);
    };
    return !own->lineDefaults.empty() || own->group == "Session" || own->group == "Host" ||
           own->kind == Setting::Kind::Secret || std::ranges::any_of(readyMadeProfiles(), names);
}

std::vector<ReadyMadeProfile> profilesFor(const Model& model, Destination destination) {
    std::vector<ReadyMadeProfile> found;
    for (const ReadyMadeProfile& ready : readyMadeProfiles()) {
        if (ready.model == model.id && ready.destination == destination) found.push_back(ready);
    }
    if (found.empty() && destination == Destination::BuiltInHost) {
        found.push_back({{"Built-in host", model.id},
                         destination,
                         "A small host inside this program, on the terminal's real protocol."});
    }
    if (found.empty() && destination == Destination::Other)
        found.push_back({{"Any line", model.id, ""}});
    return found;
}

ConnectChoice ownProfiles(const Model& model) {
    ConnectChoice choice{.title = "One of m&y profiles", .anyLine = true, .usersOwn = true};
    try {
        for (const Profile& profile : ProfileFile().read()) {
            if (profile.model == model.id) choice.profiles.push_back({profile});
        }
    } catch (const Error&) {
        // The Connections page explains a file that cannot be read, and so does saving to it.
        choice.profiles.clear();
    }
    return choice;
}

}  // namespace

std::vector<ConnectChoice> connectChoices(const Profile& present) {
    const Model& model = findModel(present.model);
    Assignments kept = present.settings;
    std::erase_if(kept, [&](const Assignment& one) { return dependsOnHost(model, one.first); });

    std::vector<ConnectChoice> choices;
    for (std::size_t index = 0; index < destinationTitles.size(); ++index) {
        const auto destination = static_cast<Destination>(index);
        choices.push_back({destinationTitles[index], profilesFor(model, destination),
                           destination == Destination::Other});
        for (Profile& profile : choices.back().profiles)
            profile.settings.insert(profile.settings.begin(), kept.begin(), kept.end());
    }
    choices.push_back(ownProfiles(model));
    if (LineAddress::parse(present.line).traits().external)
        choices.push_back({"&This line, changed", {{present}}, true, true});
    std::erase_if(choices, [](const ConnectChoice& choice) { return choice.profiles.empty(); });
    return choices;
}

}  // namespace multidrop
