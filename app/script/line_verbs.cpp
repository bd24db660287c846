#include <algorithm>

#include "app/script/interpreter.h"
#include "core/catalogue/catalogue.h"
#include "core/codes/text.h"
#include "core/connection/operations.h"
#include "core/line/frame_explanation.h"
#include "core/line/test_wire.h"

namespace multidrop {
namespace {

constexpr std::size_t maxUnread = std::size_t{16} << 20U;

void connect(Invocation& call) {
    operations::Connect request;
    if (!trimmed(call.arguments).empty()) request.to = LineAddress::parse(trimmed(call.arguments));
    if (request.to && request.to->traits().builtInHost) call.session.startDecoding();
    const Duration limit = call.interpreter.timeout();
    if (call.interpreter.manner() == Interpreter::Manner::Batch) request.wait = limit;
    operations::connect(call.session, request);
    if (request.wait) return;
    const Line& line = call.session.line();
    call.wait =
        Wait{[&line] { return line.state() != Line::State::Calling && !line.retrying(); }, limit,
             [&line](bool inTime) {
                 if (!inTime || line.state() == Line::State::Down)
                     throw Error::failed(line.status());
             }};
}

void disconnect(Invocation& call) {
    call.end();
    const Line& line = call.session.line();
    call.wait = Wait{[&line] { return !line.traits().external || line.drained(); }, 2s,
                     [&call](bool /*inTime*/) { operations::disconnect(call.session); }};
}

void add(Invocation& call) {
    const Model& model = findModel(takeWord(call.arguments));
    operations::addDrop(call.session, model, call.assignments());
    std::unique_ptr<Drop> none;
    call.interpreter.dropsChanged(none);
}

void changeSettings(Invocation& call) {
    Session& session = call.session;
    const auto stations = session.stations();
    const auto place = std::ranges::find(stations, &call.station) - stations.begin();
    const Drop& drop = session.dropOf(call.station);
    Assignments settings = drop.settings.assignments();
    std::ranges::move(call.assignments(), std::back_inserter(settings));
    auto old = operations::change(session, drop, session.address(), settings);
    if (!old) return;
    const auto now = session.stations();
    Station& station = *now[std::min(place, std::ssize(now) - 1)];
    call.interpreter.use(station);
    call.interpreter.startNewText(station);
    call.interpreter.strokesSeen(station) = 0;
    call.interpreter.dropsChanged(old);
}

void use(Invocation& call) {
    const auto stations = call.session.stations();
    const long number = call.number("the drop", 1, std::ssize(stations));
    call.end();
    call.interpreter.use(*stations[number - 1]);
}

void feed(Invocation& call) {
    TestWire& wire = call.interpreter.testWire();
    if (call.session.line().state() != Line::State::Up) throw Error::failed("the line is down");
    if (call.session.line().unread() > maxUnread) {
        throw Error::failed("the terminal has yet to take 16 MB of what it was fed");
    }
    if (trimmed(call.arguments) == "break") {
        wire.feedEvent(LineEvent::Break);
    } else if (trimmed(call.arguments) == "damaged") {
        wire.feedEvent(LineEvent::Damaged);
    } else {
        wire.feed(call.hex());
    }
}

void sent(Invocation& call) {
    call.end();
    const Bytes bytes = call.interpreter.testWire().takeSent();
    if (!bytes.empty()) call.answer(toHex(bytes));
}

void signal(Invocation& call) {
    const ModemSignal which = takeSignal(call);
    if (which == ModemSignal::Dtr || which == ModemSignal::Rts) {
        throw Error::badInput(
            "that signal is the terminal's; the host's are DSR, CTS, CARRIER and RING");
    }
    call.interpreter.testWire().feedSignal(which, call.onOrOff());
}

Faults::Way takeWay(Invocation& call) {
    const Setting way = Setting::choice("the direction", {"sent", "received"}, {});
    return way.validated(takeWord(call.arguments)) == "sent" ? Faults::Way::Sent
                                                             : Faults::Way::Received;
}

void strikeCharacter(Invocation& call, Fault fault) {
    const Faults::Way way = takeWay(call);
    const bool spares = trimmed(call.arguments) == "not-fill";
    if (!spares) call.end();
    operations::strikeNext(call.session, way, fault,
                           spares ? Faults::Fill::Spared : Faults::Fill::Struck);
}

void fault(Invocation& call) {
    const auto own = call.session.model().protocol->faults;
    std::vector<std::string> names{"drop", "corrupt", "delay"};  // in the order of Fault
    const auto characterFaults = std::ssize(names);
    std::ranges::transform(own, std::back_inserter(names), faultName);
    names.emplace_back("none");
    const std::string name =
        Setting::choice("the fault", names, {}).validated(takeWord(call.arguments));
    const auto index = std::ranges::find(names, name) - names.begin();
    if (index < characterFaults) return strikeCharacter(call, static_cast<Fault>(index));
    std::optional<Faults::Way> way;
    if (name != "none" && !trimmed(call.arguments).empty()) way = takeWay(call);
    call.end();
    if (name == "none") return operations::cancelFault(call.session);
    operations::aimFault(call.session, own[static_cast<std::size_t>(index - characterFaults)], way);
}

void holdLine(Invocation& call) {
    call.end();
    operations::holdLine(call.session, Motion::Held);
}

void runLine(Invocation& call) {
    call.end();
    operations::holdLine(call.session, Motion::Running);
}

void stepFrames(Invocation& call, long count) {
    LineHold& hold = call.session.lineHold();
    operations::holdLine(call.session, Motion::Stepping);
    const Subscription answers = call.session.line().tap().traffic.connect(
        [&call](const Traffic& traffic) { call.answer(traceLine(traffic)); });
    const auto stop = [&hold] {
        if (hold.motion() == Motion::Stepping) hold.set(Motion::Held);
    };
    call.wait = Wait{[&hold, answers] { return hold.motion() != Motion::Stepping; },
                     call.interpreter.timeout(),
                     [&call, count, stop](bool inTime) {
                         stop();
                         if (!inTime) throw Error::failed("timed out waiting for a frame");
                         if (count > 1) stepFrames(call, count - 1);
                     },
                     stop};
}

void stepLine(Invocation& call) {
    const long count = trimmed(call.arguments).empty() ? 1 : call.number("the count", 1, 10'000);
    call.end();
    stepFrames(call, count);
}

void explainFrame(Invocation& call) {
    call.end();
    const Tap& tap = call.session.line().tap();
    if (!tap.decoding()) throw Error::failed("this line is decoded only with --trace or --record");
    if (tap.lastFrame() == nullptr) throw Error::failed("no frame has passed yet");
    for (const std::string& line : explanationLines(*tap.lastFrame())) call.answer(line);
}

void pace(Invocation& call) {
    const Setting values = Setting::choice("pace", {"real", "fast"}, {});
    operations::setPace(call.session, values.validated(trimmed(call.arguments)) == "real"
                                          ? Pace::Real
                                          : Pace::Fast);
}

}  // namespace

ModemSignal takeSignal(Invocation& call) {
    static const std::map<std::string, ModemSignal> names{
        {"DTR", ModemSignal::Dtr},         {"RTS", ModemSignal::Rts},
        {"DSR", ModemSignal::Dsr},         {"CTS", ModemSignal::Cts},
        {"CARRIER", ModemSignal::Carrier}, {"CD", ModemSignal::Carrier},
        {"DCD", ModemSignal::Carrier},     {"RING", ModemSignal::Ring},
        {"RI", ModemSignal::Ring}};
    const std::string name = upperCase(takeWord(call.arguments));
    if (names.contains(name)) return names.at(name);
    throw Error::badInput("there is no signal '" + name +
                          "'; there are DSR, CTS, CARRIER, RING, DTR, RTS");
}

std::vector<Verb> lineVerbs() {
    return {
        {"connect", "[LINE]", "Calls again, or moves to another line", connect},
        {"disconnect", "", "Hangs up", disconnect},
        {"add", "MODEL [NAME=VALUE]...", "Adds another drop to the line", add},
        {"use", "N", "Chooses the drop or display that later verbs work on", use},
        {"set", "NAME=VALUE...", "Changes settings, and keeps paper, cards and history",
         changeSettings},
        {"pace", "real|fast", "Changes the pace setting", pace},
        {"fault", "NAME [sent|received]",
         "Such as spoil-block, lose-reply or none; drop, corrupt or delay one character", fault},
        {"line hold", "", "Built-in host: holds the line, with no time-out running", holdLine},
        {"line step", "[COUNT]", "Lets one frame through, and answers it", stepLine},
        {"line run", "", "Lets a held line go on", runLine},
        {"line explain", "", "Answers the last frame, taken apart", explainFrame},
        {"feed", "HEX|break|damaged", "Test line: plays the host. In HEX, 40*79 is 79 bytes of 40",
         feed},
        {"signal", "DSR|CTS|CARRIER|RING on|off", "Test line: sets a modem signal", signal},
        {"sent", "", "Test line: answers what the terminal has sent", sent},
    };
}

}  // namespace multidrop
