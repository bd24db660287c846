#include "app/script/operator_verbs.h"

#include <algorithm>

#include "app/script/interpreter.h"
#include "core/codes/text.h"
#include "core/device/legends.h"
#include "core/storage/platform.h"

namespace multidrop {
namespace {

void awaitEffect(Call& call, const Keyboard& keyboard) {
    const bool taken =
        call.session.waitUntil([&] { return !keyboard.busy(); }, call.interpreter.timeout());
    platform::stopIfInterrupted();
    if (!taken) throw Error::failed("the keystroke has not taken effect");
}

void strike(Call& call, const NamedKey& named, Duration held) {
    named.keyboard->down(named.key);
    if (held > 0us) call.session.sleep(held);
    named.keyboard->up(named.key);
    awaitEffect(call, *named.keyboard);
}

void type(Call& call) {
    auto& keyboard = call.part<Keyboard>("keyboard");
    const std::u32string text = fromUtf8(call.arguments);
    // A text that can't be typed whole is not begun.
    for (const char32_t character : text) {
        if (keyboard.keyed(character) == 0) keyboard.type(character);
    }
    call.interpreter.startNewText(call.station);
    for (const char32_t character : text) {
        keyboard.type(character);
        awaitEffect(call, keyboard);
    }
}

void key(Call& call) {
    const NamedKey named = findKey(call.station, takeWord(call.arguments));
    const long count = trimmed(call.arguments).empty() ? 1 : call.number("the count", 0, 1'000'000);
    call.end();
    call.interpreter.startNewText(call.station);
    for (long i = 0; i < count; ++i) strike(call, named, named.key.stroke);
}

void hold(Call& call) {
    const NamedKey named = findKey(call.station, takeWord(call.arguments));
    const Duration time = call.milliseconds();
    call.end();
    call.interpreter.startNewText(call.station);
    strike(call, named, time);
}

void press(Call& call) {
    const NamedControl named = findOperable(call.station, takeWord(call.arguments));
    const std::string wanted = legendName(trimmed(call.arguments));
    if (wanted.empty()) {
        named.panel->operate(named.control->legend);
        return;
    }
    std::vector<std::string> positions = named.control->positions;
    for (std::string& position : positions) position = legendName(position);
    const auto found = std::ranges::find(positions, wanted);
    if (found == positions.end()) {
        throw Error::badInput(named.name + " has no position '" + wanted + "'; " +
                              (positions.empty() ? "it is a button" : "it has " + join(positions)));
    }
    named.panel->operate(named.control->legend, static_cast<int>(found - positions.begin()));
}

void act(Call& call) {
    const std::string_view name = takeWord(call.arguments);
    const Action* action = call.station.action(name);
    if (action == nullptr) {
        std::vector<std::string> names;
        names.reserve(call.station.actions.size());
        for (const Action& offered : call.station.actions) names.push_back(offered.name);
        throw Error::badInput("there is no action '" + std::string(name) + "'" +
                              (names.empty() ? "" : "; there are " + join(names)));
    }
    action->run(Settings(action->fields, call.assignments()));
}

void load(Call& call) {
    Session::load(call.station, call.file());
}

void tour(Call& call) {
    call.end();
    if (!call.session.address().traits().builtInHost)
        throw Error::badInput("the tour is for the demo line");
    call.interpreter.runAll(call.session.model().demoScript);
}

void listLamps(Call& call) {
    call.end();
    for (const NamedLamp& lamp : lamps(call.station)) {
        if (lamp.lit) call.answer(lamp.name);
    }
}

}  // namespace

std::vector<Verb> operatorVerbs() {
    return {{"type", type}, {"key", key},   {"hold", hold},       {"press", press},
            {"do", act},    {"load", load}, {"lamps", listLamps}, {"tour", tour}};
}

}  // namespace multidrop
