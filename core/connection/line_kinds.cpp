#include "core/connection/line_kinds.h"

#include <algorithm>
#include <vector>

#include "core/catalogue/catalogue.h"
#include "core/connection/bridge_wire.h"
#include "core/connection/connection.h"
#include "core/connection/exec_wire.h"
#include "core/connection/recording_file.h"
#include "core/connection/serial_wire.h"
#include "core/connection/sockdev/sockdev_wire.h"
#include "core/connection/tcp_wire.h"
#include "core/device/error.h"
#include "core/line/host_wire.h"
#include "core/line/replay_wire.h"
#include "core/line/rfc2217_wire.h"
#include "core/line/test_wire.h"

namespace multidrop {
namespace {

std::unique_ptr<Wire> demoLine(const LineAddress& /*address*/, Connection& connection) {
    const Model& model = findModel(connection.modelId());
    const auto describe = [&model, &connection] {
        return BuiltInHost{.kind = findHostKind(model.demoHost),
                           .traits = {.builtInHost = true},
                           .settings = [&connection] { return connection.hostSettings(); }};
    };
    return makeHostWire(describe, HostLife::AllCalls, connection.settings(),
                        connection.line().clock());
}

// Any text program can drive a model that has a terminal type. For the others it is the host.
std::unique_ptr<Wire> execLine(const LineAddress& address, Connection& connection) {
    const std::string& id = connection.modelId();
    const auto type = id.empty() ? std::nullopt : findModel(id).terminalType;
    if (!type && address.place.empty()) {
        throw Error::badInput(
            "exec: needs a command here, which speaks the terminal's protocol; "
            "for a shell, use bridge:exec:");
    }
    const Attachment pty =
        type ? Attachment{Attachment::Kind::Terminal, *type} : Attachment{Attachment::Kind::RawPty};
    return makeExecWire(address.place, pty, connection.realClock());
}

std::unique_ptr<Wire> tcpLine(const LineAddress& address, Connection& connection) {
    return makeTcpWire(address, connection.settings(), connection.realClock());
}

std::unique_ptr<Wire> telnetLine(const LineAddress& address, Connection& connection) {
    return std::make_unique<TelnetWire>(tcpLine(address, connection), connection.settings(),
                                        connection.clock());
}

std::unique_ptr<Wire> rfc2217Line(const LineAddress& address, Connection& connection) {
    return std::make_unique<Rfc2217Wire>(tcpLine(address, connection), connection.settings(),
                                         connection.clock());
}

std::unique_ptr<Wire> serialLine(const LineAddress& address, Connection& connection) {
    return makeSerialWire(address.place, connection.settings(), connection.realClock());
}

std::unique_ptr<Wire> sockdevLine(const LineAddress& address, Connection& connection) {
    return makeSockdevWire({address.place, address.port}, connection.settings(),
                           connection.realClock());
}

std::unique_ptr<Wire> replayLine(const LineAddress& address, Connection& connection) {
    Recording recording = readRecording(address.place);
    if (!recording.model.empty() && recording.model != connection.modelId()) {
        throw Error::inFile(address.place, 0, "it is a recording of the model " + recording.model);
    }
    return std::make_unique<ReplayWire>(std::move(recording), connection.clock());
}

std::unique_ptr<Wire> testLine(const LineAddress& /*address*/, Connection& /*connection*/) {
    return std::make_unique<TestWire>();
}

}  // namespace

std::span<const LineKind> lineKinds() {
    using Fields = LineKind::Fields;
    static const std::vector<LineKind> all{
        {.prefix = "demo",
         .label = "Built-in host",
         .help = "A small host inside this program, on the real protocol.",
         .traits = {.builtInHost = true},
         .create = demoLine,
         .connected = "connected to the built-in host"},
        {.prefix = "none",
         .label = "No line",
         .help = "The terminal alone, for work off line.",
         .traits = {.absent = true},
         .create = testLine},
        {.prefix = "tcp://",
         .fields = Fields::HostAndPort,
         .label = "TCP",
         .help = "Calls a host, such as a Hercules 2703 line.",
         .traits = {.external = true, .bareTcp = true, .emulatedHost = true},
         .create = tcpLine},
        {.prefix = "listen://",
         .fields = Fields::HostAndPort,
         .label = "Answer a TCP call",
         .help = "Waits for a host or another terminal to call. 127.0.0.1 takes calls from this "
                 "machine only.",
         .traits = {.external = true, .listens = true, .bareTcp = true, .emulatedHost = true},
         .create = tcpLine},
        {.prefix = "telnet://",
         .fields = Fields::HostAndPort,
         .label = "Telnet",
         .help = "Calls a telnet server, such as a SIMH console.",
         .traits = {.external = true, .emulatedHost = true, .telnet = true},
         .create = telnetLine},
        {.prefix = "tls://",
         .fields = Fields::HostAndPort,
         .label = "TCP over TLS",
         .help = "Calls a host on an encrypted line, and checks its certificate.",
         .traits = {.external = true, .bareTcp = true, .emulatedHost = true, .encrypted = true},
         .create = tcpLine},
        {.prefix = "telnets://",
         .fields = Fields::HostAndPort,
         .label = "Telnet over TLS",
         .help = "Calls a telnet server on an encrypted line, and checks its certificate.",
         .traits = {.external = true, .emulatedHost = true, .telnet = true, .encrypted = true},
         .create = telnetLine},
        {.prefix = "exec:",
         .fields = Fields::Command,
         .label = "A program on this machine",
         .help = "Runs a command on a pty; with none, your shell. Hanging up ends it.",
         .traits = {.external = true, .program = true},
         .create = execLine,
         .connected = "running "},
        {.prefix = "bridge:",
         .fields = Fields::Line,
         .label = "A plain-text host, through the bridge",
         .help = "A built-in host speaks the terminal's protocol, and passes its text to a "
                 "program or to another line.",
         .traits = {.external = true, .bridged = true},
         .create = makeBridgeWire,
         .connected = "bridged to "},
        {.prefix = "rfc2217://",
         .fields = Fields::HostAndPort,
         .label = "Serial device server (RFC 2217)",
         .help = "A serial port on the network, such as ser2net's.",
         .traits = {.external = true, .realPort = true},
         .create = rfc2217Line},
        {.prefix = "serial:",
         .fields = Fields::Device,
         .label = "Serial port",
         .help = "A port, an adapter or a pty. Speed and frame are the terminal's own unless they "
                 "are set below.",
         .traits = {.external = true, .realPort = true, .localPort = true},
         .create = serialLine},
        {.prefix = "sockdev://",
         .fields = Fields::HostAndPort,
         .label = "Hercules' reader and printer",
         .help = "For a 731 or 732: decks go to Hercules' socket reader at this port, and its "
                 "printer's output comes back.",
         .traits = {.external = true, .hostDevices = true},
         .create = sockdevLine,
         .connected = "ready for the reader at ",
         .defaultPort = 3505},
        {.prefix = "replay:",
         .fields = Fields::File,
         .label = "Replay a line recording",
         .help = "Plays the host's side of a recording, as the terminal sends what it sent then.",
         .traits = {.replayed = true},
         .create = replayLine,
         .connected = "replaying "},
        {.prefix = "test",
         .traits = {.scripted = true},
         .create = testLine,
         .connected = "connected to the script"},
    };
    return all;
}

const LineKind* findLineKind(std::string_view name) {
    const auto found = std::ranges::find(lineKinds(), name, &LineKind::name);
    return found == lineKinds().end() ? nullptr : &*found;
}

}  // namespace multidrop
