#include "app/script/line_verbs.h"

#include <algorithm>

#include "app/script/interpreter.h"
#include "core/catalogue/catalogue.h"
#include "core/codes/text.h"
#include "core/line/test_wire.h"

namespace multidrop {
namespace {

constexpr std::size_t mostUnread = std::size_t{16} << 20U;

void connect(Call& call) {
    if (const auto line = trimmed(call.arguments); !line.empty()) {
        call.session.setLine(LineAddress::parse(line));
    }
    if (call.session.address().traits().absent) throw Error::failed("there is no line");
    call.session.connectAndWait(call.interpreter.timeout());
}

void disconnect(Call& call) {
    call.end();
    call.session.letOutputLeave();
    call.session.line().close();
}

void add(Call& call) {
    const Model& model = findModel(takeWord(call.arguments));
    call.session.add(model, call.assignments());
}

void use(Call& call) {
    const auto stations = call.session.stations();
    const long number = call.number("the drop", 1, std::ssize(stations));
    call.end();
    call.interpreter.use(*stations[number - 1]);
}

void feed(Call& call) {
    TestWire& wire = call.interpreter.testWire();
    if (call.session.line().state() != Line::State::Up) throw Error::failed("the line is down");
    if (call.session.line().unread() > mostUnread) {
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

void sent(Call& call) {
    call.end();
    const Bytes bytes = call.interpreter.testWire().takeSent();
    if (!bytes.empty()) call.answer(toHex(bytes));
}

void signal(Call& call) {
    const ModemSignal which = takeSignal(call);
    if (which == ModemSignal::Dtr || which == ModemSignal::Rts) {
        throw Error::badInput(
            "that signal is the terminal's; the host's are DSR, CTS, CARRIER and RING");
    }
    call.interpreter.testWire().feedSignal(which, call.onOrOff());
}

void fault(Call& call) {
    const Setting kind = Setting::choice("the fault", {"drop", "corrupt", "delay"}, {});
    const Setting way = Setting::choice("the direction", {"sent", "received"}, {});
    const auto index = std::ranges::find(kind.choices, kind.validated(takeWord(call.arguments)));
    const bool outward = way.validated(trimmed(call.arguments)) == "sent";
    call.session.line()
        .faults(outward ? Faults::Way::Sent : Faults::Way::Received)
        .strikeNext(static_cast<Fault>(index - kind.choices.begin()));
}

void pace(Call& call) {
    const Setting values = Setting::choice("pace", {"real", "fast"}, {});
    call.session.setPace(values.validated(trimmed(call.arguments)) == "real" ? Pace::Real
                                                                             : Pace::Fast);
}

}  // namespace

ModemSignal takeSignal(Call& call) {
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
    return {{"connect", connect}, {"disconnect", disconnect},
            {"add", add},         {"use", use},
            {"feed", feed},       {"sent", sent},
            {"signal", signal},   {"fault", fault},
            {"pace", pace}};
}

}  // namespace multidrop
