#include <algorithm>

#include "app/script/interpreter.h"
#include "core/codes/text.h"
#include "core/connection/operations.h"
#include "core/device/legends.h"
#include "core/storage/platform.h"

namespace multidrop {
namespace {

void awaitEffect(Invocation& call, const Keyboard& keyboard) {
    const bool taken =
        call.session.waitUntil([&] { return !keyboard.busy(); }, call.interpreter.timeout());
    platform::stopIfInterrupted();
    if (!taken) throw Error::failed("the keystroke has not taken effect");
}

void strike(Invocation& call, const NamedKey& named, Duration held) {
    named.keyboard->down(named.key);
    if (held > 0us) call.session.sleep(held);
    named.keyboard->up(named.key);
    awaitEffect(call, *named.keyboard);
}

void type(Invocation& call) {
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

void key(Invocation& call) {
    const NamedKey named = findKey(call.station, takeWord(call.arguments));
    const long count = trimmed(call.arguments).empty() ? 1 : call.number("the count", 0, 1'000'000);
    call.end();
    call.interpreter.startNewText(call.station);
    for (long i = 0; i < count; ++i) strike(call, named, named.key.stroke);
}

void hold(Invocation& call) {
    const NamedKey named = findKey(call.station, takeWord(call.arguments));
    const Duration time = call.milliseconds();
    call.end();
    call.interpreter.startNewText(call.station);
    strike(call, named, time);
}

void press(Invocation& call) {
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

void act(Invocation& call) {
    const Action& action = operations::findAction(call.station, takeWord(call.arguments));
    operations::act(call.session, call.station, action, call.assignments());
}

void load(Invocation& call) {
    operations::load(call.session, call.station, call.file());
}

void tour(Invocation& call) {
    call.end();
    if (!call.session.address().traits().builtInHost)
        throw Error::badInput("the tour is for the demo line");
    call.interpreter.runAll(call.session.model().demoScript);
}

void listLamps(Invocation& call) {
    call.end();
    for (const NamedLamp& lamp : lamps(call.station)) {
        if (lamp.lit) call.answer(lamp.name);
    }
}

}  // namespace

std::vector<Verb> operatorVerbs() {
    return {
        {"type", "TEXT", "Keys the rest of the line", type},
        {"key", "NAME [COUNT]", "Strikes a key", key},
        {"hold", "NAME MS", "Holds a key down", hold},
        {"press", "NAME [POSITION]", "Works a button, switch or knob", press},
        {"do", "ACTION [NAME=VALUE]...", "Runs an item of the Terminal menu", act},
        {"load", "FILE", "Loads a deck, a document or a program", load},
        {"lamps", "", "Answers the lit lamps", listLamps},
        {"tour", "", "Demo line: takes a few typical steps", tour},
    };
}

}  // namespace multidrop
