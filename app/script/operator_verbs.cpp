#include <algorithm>
#include <memory>

#include "app/script/interpreter.h"
#include "core/codes/text.h"
#include "core/connection/operations.h"
#include "core/device/legends.h"

namespace multidrop {
namespace {

constexpr Duration humanKeystroke = 170ms;
constexpr Duration humanThought = 1100ms;

bool isHuman(const Invocation& call) {
    return call.interpreter.manner() == Interpreter::Manner::Human;
}

// Lets an onlooker read the screen before the verb changes it.
template <void (*verb)(Invocation&)>
void unhurried(Invocation& call) {
    if (!isHuman(call)) return verb(call);
    call.pause(humanThought, [&call] { verb(call); });
}

void awaitEffect(Invocation& call, const Keyboard& keyboard, const std::function<void()>& next) {
    // A keystroke that waits for a held line has done all that it can.
    const auto settled = [&keyboard, &session = call.session] {
        return !keyboard.busy() ||
               (session.lineHold().motion() == Motion::Held && !session.line().drained());
    };
    call.wait = Wait{settled, call.interpreter.timeout(), [&call, next](bool taken) {
                         if (!taken) throw Error::failed("the keystroke has not taken effect");
                         isHuman(call) ? call.pause(humanKeystroke, next) : next();
                     }};
}

void strike(Invocation& call, const NamedKey& named, Duration held, long count) {
    if (count == 0) return;
    named.keyboard->down(named.key);
    const auto lift = [&call, named, held, count] {
        named.keyboard->up(named.key);
        awaitEffect(call, *named.keyboard,
                    [&call, named, held, count] { strike(call, named, held, count - 1); });
    };
    if (held == 0us) return lift();
    call.pause(held, lift);
    call.wait->abandoned = [named] {
        try {
            named.keyboard->up(named.key);
        } catch (const Error&) {
            // The script has ended, so there is nobody to tell.
        }
    };
}

void typeFrom(Invocation& call, Keyboard& keyboard,
              const std::shared_ptr<const std::u32string>& text, std::size_t index) {
    if (index == text->size()) return;
    keyboard.type((*text)[index]);
    awaitEffect(call, keyboard,
                [&call, &keyboard, text, index] { typeFrom(call, keyboard, text, index + 1); });
}

void type(Invocation& call) {
    auto& keyboard = call.part<Keyboard>("keyboard");
    const auto text = std::make_shared<const std::u32string>(fromUtf8(call.arguments));
    // A text that can't be typed whole is not begun.
    for (const char32_t character : *text) {
        if (keyboard.keyed(character) == 0) keyboard.type(character);
    }
    call.interpreter.startNewText(call.station);
    typeFrom(call, keyboard, text, 0);
}

void key(Invocation& call) {
    const NamedKey named = findKey(call.station, takeWord(call.arguments));
    const long count = trimmed(call.arguments).empty() ? 1 : call.number("the count", 0, 1'000'000);
    call.end();
    call.interpreter.startNewText(call.station);
    strike(call, named, named.key.stroke, count);
}

void hold(Invocation& call) {
    const NamedKey named = findKey(call.station, takeWord(call.arguments));
    const Duration time = call.milliseconds();
    call.end();
    call.interpreter.startNewText(call.station);
    strike(call, named, time, 1);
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
    call.interpreter.include(call.session.model().demoScript);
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
        {"type", "TEXT", "Keys the rest of the line", unhurried<type>},
        {"key", "NAME [COUNT]", "Strikes a key", unhurried<key>},
        {"hold", "NAME MS", "Holds a key down", unhurried<hold>},
        {"press", "NAME [POSITION]", "Works a button, switch or knob", unhurried<press>},
        {"do", "ACTION [NAME=VALUE]...", "Runs an item of the Terminal menu", unhurried<act>},
        {"load", "FILE", "Loads a deck, a document or a program", unhurried<load>},
        {"lamps", "", "Answers the lit lamps", listLamps},
        {"tour", "", "Demo line: takes a few typical steps", tour},
    };
}

}  // namespace multidrop
