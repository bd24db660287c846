#include "core/device/legends.h"

#include <algorithm>

#include "core/codes/text.h"
#include "core/device/error.h"

namespace multidrop {
namespace {

std::string fullName(const NamedControl& named) {
    return legendName(named.panel->name()) + "." + legendName(named.control->legend);
}

std::vector<NamedControl> controls(const Station& station, bool (*wanted)(const Control&)) {
    std::vector<NamedControl> found;
    for (Panel* panel : station.all<Panel>()) {
        for (const Control& control : panel->controls()) {
            if (wanted(control)) found.push_back({legendName(control.legend), panel, &control});
        }
    }
    std::vector<NamedControl> named = found;
    for (NamedControl& one : named) {
        if (std::ranges::count(found, one.name, &NamedControl::name) > 1) one.name = fullName(one);
    }
    return named;
}

bool isLamp(const Control& control) {
    return control.isLamp();
}

template <typename Named>
Error noSuch(const std::string& noun, std::string_view name, const std::vector<Named>& valid) {
    std::vector<std::string> names;
    std::vector<std::string> qualified;
    for (const Named& one : valid) {
        names.push_back(one.name);
        if (one.name.ends_with("." + legendName(name))) qualified.push_back(one.name);
    }
    if (!qualified.empty()) {
        return Error::badInput("say which " + legendName(name) + ": " + join(qualified, " or "));
    }
    return Error::badInput("there is no " + noun + " '" + std::string(name) + "'" +
                           (names.empty() ? "" : "; there are " + join(names)));
}

const NamedControl* match(const std::vector<NamedControl>& all, std::string_view name) {
    const std::string wanted = legendName(name);
    const auto found = std::ranges::find_if(all, [&](const NamedControl& one) {
        return one.name == wanted || fullName(one) == wanted;
    });
    return found == all.end() ? nullptr : &*found;
}

NamedControl findNamed(const std::vector<NamedControl>& all, const std::string& noun,
                       std::string_view name) {
    if (const NamedControl* found = match(all, name)) return *found;
    throw noSuch(noun, name, all);
}

}  // namespace

NamedKey findKey(const Station& station, std::string_view name) {
    const auto keyboards = station.all<Keyboard>();
    std::vector<Key> valid;
    for (Keyboard* keyboard : keyboards) {
        if (const Key* key = keyboard->find(name)) return {keyboard, *key};
        for (const Key* key : keyboard->functions()) valid.push_back(*key);
    }
    // A character's key goes by the character.
    const std::u32string text = legendName(name) == "SPACE" ? U" " : fromUtf8(name);
    if (text.size() == 1 && !keyboards.empty() && keyboards.front()->keyed(text[0]) != 0) {
        return {keyboards.front(), Key::of(keyboards.front()->keyed(text[0]))};
    }
    throw noSuch("key", name, valid);
}

std::vector<NamedControl> operableControls(const Station& station) {
    return controls(station, [](const Control& control) { return control.isOperable(); });
}

NamedControl findOperable(const Station& station, std::string_view name) {
    return findNamed(operableControls(station), "control", name);
}

NamedControl findReadout(const Station& station, std::string_view name) {
    const auto isReadout = [](const Control& control) {
        return control.kind == Control::Kind::Readout;
    };
    return findNamed(controls(station, isReadout), "readout", name);
}

std::vector<NamedLamp> lamps(const Station& station) {
    std::vector<NamedLamp> all;
    for (const NamedControl& lamp : controls(station, isLamp)) {
        all.push_back({lamp.name, lamp.control->lit});
    }
    for (const Keyboard* keyboard : station.all<Keyboard>()) {
        for (const KeyCap& cap : keyboard->caps()) {
            if (cap.lamp) all.push_back({cap.lower.name, keyboard->lit(cap.lower.name)});
        }
    }
    return all;
}

bool lampIsLit(const Station& station, std::string_view name) {
    const auto onPanels = controls(station, isLamp);
    if (const NamedControl* found = match(onPanels, name)) return found->control->lit;
    const auto all = lamps(station);
    const auto found = std::ranges::find(all, legendName(name), &NamedLamp::name);
    if (found == all.end()) throw noSuch("lamp", name, all);
    return found->lit;
}

}  // namespace multidrop
