#include <algorithm>
#include <functional>

#include <array>
#include <memory>
#include "app/script/interpreter.h"
#include "core/codes/text.h"
#include "core/device/alarm.h"
#include "core/device/key_marks.h"
#include "core/device/legends.h"
#include "core/device/screen.h"
#include "core/device/vector_screen.h"
#include "core/line/test_wire.h"

namespace multidrop {
namespace {

struct Condition {
    std::function<bool()> holds;
    // What is there, for the error.
    std::function<std::string()> found;
    // Optional: uses up what it looked at.
    std::function<void()> consume;
};

std::string inQuotes(std::string_view text) {
    return "'" + std::string(text) + "'";
}

std::string shown(const Station& station) {
    std::vector<std::string> rows;
    if (const Screen* screen = station.first<Screen>()) {
        for (const std::string& row : screen->textRows()) {
            if (!row.empty()) rows.push_back(inQuotes(row));
        }
    }
    return rows.empty() ? "the screen is empty" : "the screen has " + join(rows, " ");
}

std::string wantedText(const Invocation& call) {
    if (call.arguments.empty()) throw Error::badInput("the text to look for is missing");
    return std::string(call.arguments);
}

// Looks for text on a station's paper. Each look goes on from the line where the last one ended.
class PaperSearch {
public:
    void add(const Paper& paper, Paper::Mark from) { places_.emplace_back(&paper, from); }

    bool finds(const std::string& text) {
        for (auto& [paper, from] : places_) {
            if (paper->contains(text, from)) return true;
            if (const std::size_t line = paper->mark().line; line > from.line) from = {line};
        }
        return false;
    }

private:
    std::vector<std::pair<const Paper*, Paper::Mark>> places_;
};

Condition textShows(Invocation& call) {
    auto search = std::make_shared<PaperSearch>();
    for (const Paper* paper : call.station.all<Paper>()) search->add(*paper, {});
    const auto holds = [&station = call.station, text = wantedText(call), search] {
        for (const Screen* screen : station.all<Screen>()) {
            for (const std::string& row : screen->textRows()) {
                // A row's trailing blanks were cut, and the text may end in some.
                if ((row + std::string(text.size(), ' ')).find(text) != std::string::npos)
                    return true;
            }
        }
        return search->finds(text);
    };
    return {holds, [&call] { return shown(call.station); }};
}

Condition newText(Invocation& call) {
    auto search = std::make_shared<PaperSearch>();
    for (const Paper* paper : call.station.all<Paper>())
        search->add(*paper, call.interpreter.newTextStart(*paper));
    const auto holds = [&call, text = wantedText(call), search] {
        for (const Screen* screen : call.station.all<Screen>()) {
            if (screen->arrivals().find(text) != std::string::npos) return true;
        }
        return search->finds(text);
    };
    return {holds, [&call] { return shown(call.station); }};
}

Condition rowIs(Invocation& call) {
    const Screen& screen = call.part<Screen>("screen");
    const auto index = static_cast<std::size_t>(call.number("the row", 1, 1000) - 1);
    const auto there = [&screen, index] {
        const auto rows = screen.textRows();
        if (index < rows.size()) return rows[index];
        throw Error::badInput("the screen has " + counted(rows.size(), "row"));
    };
    return {[there, text = std::string(trimmedRight(call.arguments))] { return there() == text; },
            [there] { return "the row is " + inQuotes(there()); }};
}

Condition cursorIs(Invocation& call) {
    const Screen& screen = call.part<Screen>("screen");
    Position wanted;
    wanted.row = static_cast<int>(call.number("the row", 1, 1000)) - 1;
    wanted.column = static_cast<int>(call.number("the column", 1, 1000)) - 1;
    call.end();
    const auto found = [&screen]() -> std::string {
        const auto at = screen.cursorPosition();
        if (!at) return "there is no cursor";
        return "the cursor is at " + std::to_string(at->row + 1) + " " +
               std::to_string(at->column + 1);
    };
    return {[&screen, wanted] { return screen.cursorPosition() == wanted; }, found};
}

std::string sceneText(const VectorScreen& screen) {
    constexpr std::size_t most = 40;
    std::vector<std::string> lines = sceneLines(screen);
    if (lines.size() > most) {
        lines.resize(most);
        lines.emplace_back("...");
    }
    return lines.empty() ? "the scene is empty" : "the scene is " + join(lines, "; ");
}

// The whole scene, with "; " between its elements.
Condition sceneIs(Invocation& call) {
    const auto& screen = call.part<VectorScreen>("vector screen");
    return {
        [&screen, all = trimmed(call.arguments)] { return join(sceneLines(screen), "; ") == all; },
        [&screen] { return sceneText(screen); }};
}

// One element of it.
Condition isDrawn(Invocation& call) {
    const auto& screen = call.part<VectorScreen>("vector screen");
    return {[&screen, one = std::string(trimmed(wantedText(call)))] {
                return std::ranges::count(sceneLines(screen), one) > 0;
            },
            [&screen] { return sceneText(screen); }};
}

Condition onOrOff(Invocation& call, const std::function<bool()>& on) {
    return {[on, wanted = call.onOrOff()] { return on() == wanted; },
            [on] { return on() ? "it is on" : "it is off"; }};
}

Condition lampIs(Invocation& call) {
    const std::string name(takeWord(call.arguments));
    return onOrOff(call, [&call, name] { return lampIsLit(call.station, name); });
}

Condition signalIs(Invocation& call) {
    const ModemSignal which = takeSignal(call);
    const Transmitter& port = *call.session.drops().front()->port;
    return onOrOff(call, [&port, which] { return port.signal(which); });
}

Condition readoutIs(Invocation& call) {
    const Control& control = *findReadout(call.station, takeWord(call.arguments)).control;
    return {[&control, text = trimmed(call.arguments)] { return trimmed(control.text) == text; },
            [&control] { return "it shows " + inQuotes(control.text); }};
}

Condition hintHas(Invocation& call) {
    const Station& station = call.station;
    return {[&station, text = wantedText(call)] {
                return withoutKeyMarks(station.hint()).find(text) != std::string::npos;
            },
            [&station] { return "the hint is " + inQuotes(withoutKeyMarks(station.hint())); }};
}

Condition alarmSounded(Invocation& call) {
    call.end();
    const Alarm& part = call.part<Alarm>("alarm");
    std::uint64_t& seen = call.interpreter.strokesSeen(call.station);
    const auto holds = [&] { return part.sounding() || part.strokes() > seen; };
    return {holds, [holds] { return holds() ? "it has sounded" : "it is silent"; },
            [&] { seen = part.strokes(); }};
}

Condition isUnlocked(Invocation& call) {
    call.end();
    const Keyboard& keyboard = call.part<Keyboard>("keyboard");
    return {[&] { return !keyboard.locked(); },
            [&] {
                return keyboard.locked()
                           ? "the keyboard is locked: " + withoutKeyMarks(keyboard.lockReason())
                           : "it is unlocked";
            }};
}

Condition hasSent(Invocation& call) {
    TestWire& wire = call.interpreter.testWire();
    return {[&wire, wanted = call.hex()] { return wire.sent() == wanted; },
            [&wire] {
                return "the terminal sent " +
                       (wire.sent().empty() ? "nothing" : toHex(wire.sent()));
            },
            [&wire] { wire.takeSent(); }};
}

Condition breakSent(Invocation& call) {
    call.end();
    TestWire& wire = call.interpreter.testWire();
    return {[&] { return wire.breakSent(); },
            [&] { return wire.breakSent() ? "a break was sent" : "no break was sent"; },
            [&] { wire.forgetBreak(); }};
}

Condition isConnected(Invocation& call) {
    call.end();
    const Line& line = call.session.line();
    return {[&] { return line.state() == Line::State::Up; }, [&] { return line.status(); }};
}

Condition isIdle(Invocation& call) {
    call.end();
    return {[&] { return call.session.idle(); },
            [&] {
                return call.session.idle() ? "it is idle"
                                           : "it is busy: " + withoutKeyMarks(call.station.hint());
            }};
}

struct ConditionKind {
    std::string_view name;
    std::string_view arguments;
    Condition (*make)(Invocation& call);
};

constexpr auto conditionKinds = std::to_array<ConditionKind>({{"alarm", "", alarmSounded},
                                                              {"break", "", breakSent},
                                                              {"connected", "", isConnected},
                                                              {"cursor", " ROW COLUMN", cursorIs},
                                                              {"drawn", " ELEMENT", isDrawn},
                                                              {"hint", " TEXT", hintHas},
                                                              {"idle", "", isIdle},
                                                              {"lamp", " NAME on|off", lampIs},
                                                              {"new-text", " TEXT", newText},
                                                              {"readout", " NAME TEXT", readoutIs},
                                                              {"row", " N TEXT", rowIs},
                                                              {"scene", " E1; E2", sceneIs},
                                                              {"sent", " [HEX]", hasSent},
                                                              {"signal", " NAME on|off", signalIs},
                                                              {"text", " TEXT", textShows},
                                                              {"unlocked", "", isUnlocked}});

Condition parse(Invocation& call) {
    bool negated = false;
    std::string_view word = takeWord(call.arguments);
    for (; word == "not"; word = takeWord(call.arguments)) negated = !negated;
    const auto kind = std::ranges::find(std::span(conditionKinds), word, &ConditionKind::name);
    if (kind == std::span(conditionKinds).end()) {
        std::vector<std::string> names{"not"};
        for (const ConditionKind& each : conditionKinds) names.emplace_back(each.name);
        throw Error::badInput("there is no condition " + inQuotes(word) + "; there are " +
                              join(names));
    }
    Condition condition = kind->make(call);
    if (!negated) return condition;
    return {[holds = condition.holds] { return !holds(); }, condition.found};
}

void check(Invocation& call, Duration limit, const std::string& failure) {
    const std::string wanted(trimmed(call.arguments));
    const Condition condition = parse(call);
    const auto conclude = [condition, complaint = failure + wanted](bool held) {
        const std::string found = held ? "" : condition.found();
        if (condition.consume) condition.consume();
        if (!held) throw Error::failed(complaint + ", but " + found);
    };
    const bool holds = condition.holds();
    if (holds || limit == 0us) return conclude(holds);
    call.wait = Wait{condition.holds, limit, conclude};
}

void expect(Invocation& call) {
    check(call, 0us, "expected ");
}

void wait(Invocation& call) {
    check(call, call.interpreter.timeout(), "timed out waiting for ");
}

void timeout(Invocation& call) {
    const auto seconds = toNumber(trimmed(call.arguments));
    if (!seconds || *seconds < 0 || *seconds > 1e7) {
        throw Error::badInput("the time is a number of seconds, not " +
                              inQuotes(trimmed(call.arguments)));
    }
    call.interpreter.setTimeout(
        std::chrono::duration_cast<Duration>(std::chrono::duration<double>(*seconds)));
}

void sleep(Invocation& call) {
    const Duration time = call.milliseconds();
    call.end();
    call.pause(time);
}

}  // namespace

std::string conditionHelp() {
    std::string text;
    for (const ConditionKind& kind : conditionKinds) {
        text.append("  ").append(kind.name).append(kind.arguments) += '\n';
    }
    return text + "  not CONDITION\n";
}

std::vector<Verb> conditionVerbs() {
    return {
        {"expect", "CONDITION", "Fails unless the condition holds now", expect},
        {"wait", "CONDITION", "Waits until the condition holds", wait},
        {"timeout", "SECONDS", "Sets how long a wait may last; 10 at first", timeout},
        {"sleep", "MS", "Lets time pass", sleep},
    };
}

}  // namespace multidrop
