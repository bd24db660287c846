#include "app/script/conditions.h"

#include <algorithm>
#include <functional>

#include "app/script/interpreter.h"
#include "app/script/line_verbs.h"
#include "app/script/vector_verbs.h"
#include "core/codes/text.h"
#include "core/device/alarm.h"
#include "core/device/legends.h"
#include "core/device/screen.h"
#include "core/device/vector_screen.h"
#include "core/line/test_wire.h"
#include "core/storage/platform.h"

namespace multidrop {
namespace {

struct Condition {
    std::function<bool()> holds;
    // What is there, for the error.
    std::function<std::string()> found;
    // Optional: uses up what it looked at.
    std::function<void()> consume;
};

std::string quoted(std::string_view text) {
    return "'" + std::string(text) + "'";
}

std::string shown(const Station& station) {
    std::vector<std::string> rows;
    if (const Screen* screen = station.first<Screen>()) {
        for (const std::string& row : screen->textRows()) {
            if (!row.empty()) rows.push_back(quoted(row));
        }
    }
    return rows.empty() ? "the screen is empty" : "the screen has " + join(rows, " ");
}

std::string wantedText(const Call& call) {
    if (call.arguments.empty()) throw Error::badInput("the text to look for is missing");
    return std::string(call.arguments);
}

Condition textShows(Call& call) {
    const auto holds = [&station = call.station, text = wantedText(call)] {
        for (const Screen* screen : station.all<Screen>()) {
            for (const std::string& row : screen->textRows()) {
                // A row's trailing blanks were cut, and the text may end in some.
                if ((row + std::string(text.size(), ' ')).find(text) != std::string::npos)
                    return true;
            }
        }
        return std::ranges::any_of(station.all<Paper>(),
                                   [&](const Paper* paper) { return paper->contains(text); });
    };
    return {holds, [&call] { return shown(call.station); }};
}

Condition newText(Call& call) {
    const auto holds = [&call, text = wantedText(call)] {
        for (const Screen* screen : call.station.all<Screen>()) {
            if (screen->arrivals().find(text) != std::string::npos) return true;
        }
        return std::ranges::any_of(call.station.all<Paper>(), [&](const Paper* paper) {
            return paper->contains(text, call.interpreter.newTextStart(*paper));
        });
    };
    return {holds, [&call] { return shown(call.station); }};
}

Condition rowIs(Call& call) {
    const Screen& screen = call.part<Screen>("screen");
    const auto index = static_cast<std::size_t>(call.number("the row", 1, 1000) - 1);
    const auto there = [&screen, index] {
        const auto rows = screen.textRows();
        if (index < rows.size()) return rows[index];
        throw Error::badInput("the screen has " + counted(rows.size(), "row"));
    };
    return {[there, text = std::string(trimmedRight(call.arguments))] { return there() == text; },
            [there] { return "the row is " + quoted(there()); }};
}

Condition cursorIs(Call& call) {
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
Condition sceneIs(Call& call) {
    const auto& screen = call.part<VectorScreen>("vector screen");
    return {
        [&screen, all = trimmed(call.arguments)] { return join(sceneLines(screen), "; ") == all; },
        [&screen] { return sceneText(screen); }};
}

// One element of it.
Condition isDrawn(Call& call) {
    const auto& screen = call.part<VectorScreen>("vector screen");
    return {[&screen, one = std::string(trimmed(wantedText(call)))] {
                return std::ranges::count(sceneLines(screen), one) > 0;
            },
            [&screen] { return sceneText(screen); }};
}

Condition onOrOff(Call& call, const std::function<bool()>& on) {
    return {[on, wanted = call.onOrOff()] { return on() == wanted; },
            [on] { return on() ? "it is on" : "it is off"; }};
}

Condition lampIs(Call& call) {
    const std::string name(takeWord(call.arguments));
    return onOrOff(call, [&call, name] { return lampIsLit(call.station, name); });
}

Condition signalIs(Call& call) {
    const ModemSignal which = takeSignal(call);
    const Transmitter& port = *call.session.drops().front()->port;
    return onOrOff(call, [&port, which] { return port.signal(which); });
}

Condition readoutIs(Call& call) {
    const Control& control = *findReadout(call.station, takeWord(call.arguments)).control;
    return {[&control, text = trimmed(call.arguments)] { return trimmed(control.text) == text; },
            [&control] { return "it shows " + quoted(control.text); }};
}

Condition hintHas(Call& call) {
    const Station& station = call.station;
    return {[&station, text = wantedText(call)] {
                return station.hint().find(text) != std::string::npos;
            },
            [&station] { return "the hint is " + quoted(station.hint()); }};
}

Condition alarmSounded(Call& call) {
    call.end();
    const Alarm& part = call.part<Alarm>("alarm");
    std::uint64_t& seen = call.interpreter.strokesSeen(call.station);
    const auto holds = [&] { return part.sounding() || part.strokes() > seen; };
    return {holds, [holds] { return holds() ? "it has sounded" : "it is silent"; },
            [&] { seen = part.strokes(); }};
}

Condition isUnlocked(Call& call) {
    call.end();
    const Keyboard& keyboard = call.part<Keyboard>("keyboard");
    return {[&] { return !keyboard.locked(); },
            [&] {
                return keyboard.locked() ? "the keyboard is locked: " + keyboard.lockReason()
                                         : "it is unlocked";
            }};
}

Condition hasSent(Call& call) {
    TestWire& wire = call.interpreter.testWire();
    return {[&wire, wanted = call.hex()] { return wire.sent() == wanted; },
            [&wire] {
                return "the terminal sent " +
                       (wire.sent().empty() ? "nothing" : toHex(wire.sent()));
            },
            [&wire] { wire.takeSent(); }};
}

Condition breakSent(Call& call) {
    call.end();
    TestWire& wire = call.interpreter.testWire();
    return {[&] { return wire.breakSent(); },
            [&] { return wire.breakSent() ? "a break was sent" : "no break was sent"; },
            [&] { wire.forgetBreak(); }};
}

Condition isConnected(Call& call) {
    call.end();
    const Line& line = call.session.line();
    return {[&] { return line.state() == Line::State::Up; }, [&] { return line.status(); }};
}

Condition isIdle(Call& call) {
    call.end();
    return {
        [&] { return call.session.idle(); },
        [&] { return call.session.idle() ? "it is idle" : "it is busy: " + call.station.hint(); }};
}

Condition parse(Call& call) {
    static const std::map<std::string, Condition (*)(Call&), std::less<>> kinds{
        {"text", textShows},      {"scene", sceneIs},     {"drawn", isDrawn},
        {"new-text", newText},    {"row", rowIs},         {"cursor", cursorIs},
        {"lamp", lampIs},         {"readout", readoutIs}, {"alarm", alarmSounded},
        {"unlocked", isUnlocked}, {"sent", hasSent},      {"connected", isConnected},
        {"idle", isIdle},         {"break", breakSent},   {"signal", signalIs},
        {"hint", hintHas}};
    bool negated = false;
    std::string_view word = takeWord(call.arguments);
    for (; word == "not"; word = takeWord(call.arguments)) negated = !negated;
    const auto kind = kinds.find(word);
    if (kind == kinds.end()) {
        std::vector<std::string> names{"not"};
        for (const auto& entry : kinds) names.push_back(entry.first);
        throw Error::badInput("there is no condition " + quoted(word) + "; there are " +
                              join(names));
    }
    Condition condition = kind->second(call);
    if (!negated) return condition;
    return {[holds = condition.holds] { return !holds(); }, condition.found};
}

void check(Call& call, Duration patience, const std::string& failure) {
    const std::string wanted(trimmed(call.arguments));
    const Condition condition = parse(call);
    const bool held =
        condition.holds() || (patience > 0us && call.session.waitUntil(condition.holds, patience));
    if (!held) platform::stopIfInterrupted();
    const std::string found = held ? "" : condition.found();
    if (condition.consume) condition.consume();
    if (!held) throw Error::failed(failure + wanted + ", but " + found);
}

void timeout(Call& call) {
    const auto seconds = toNumber(trimmed(call.arguments));
    if (!seconds || *seconds < 0 || *seconds > 1e7) {
        throw Error::badInput("the time is a number of seconds, not " +
                              quoted(trimmed(call.arguments)));
    }
    call.interpreter.setTimeout(
        std::chrono::duration_cast<Duration>(std::chrono::duration<double>(*seconds)));
}

void sleep(Call& call) {
    const Duration time = call.milliseconds();
    call.end();
    call.session.sleep(time);
    platform::stopIfInterrupted();
}

}  // namespace

std::vector<Verb> conditionVerbs() {
    return {{"expect", [](Call& call) { check(call, 0us, "expected "); }},
            {"wait",
             [](Call& call) { check(call, call.interpreter.timeout(), "timed out waiting for "); }},
            {"timeout", timeout},
            {"sleep", sleep}};
}

}  // namespace multidrop
