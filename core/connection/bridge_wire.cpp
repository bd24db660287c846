#include "core/connection/bridge_wire.h"

#include "core/catalogue/catalogue.h"
#include "core/connection/exec_wire.h"
#include "core/connection/line_dialler.h"
#include "core/connection/qt_clock.h"
#include "core/device/error.h"
#include "core/line/call_runner.h"
#include "core/line/host_wire.h"

namespace multidrop {
namespace {

// A program gets pipes, so that it can be told where a job's cards end.
std::unique_ptr<Wire> jobWire(const LineAddress& far, Connection& connection) {
    if (far.traits().realPort || far.traits().encrypted) {
        throw Error::badInput("the end of a job cannot be signalled on " + far.text() +
                              "; use bridge:exec:, bridge:tcp:// or bridge:telnet://");
    }
    if (!far.traits().program) return far.kind->create(far, connection);
    return makeExecWire(far.place, {Attachment::Kind::Pipes}, connection.realClock());
}

BuiltInHost bridgeTo(const LineAddress& far, const Model& model, Connection& connection) {
    BuiltInHost host{.kind = findHostKind(model.bridgeHost),
                     .traits = {.bridged = true},
                     .settings = [&connection] { return connection.hostSettings(); }};
    if (host.kind.takesRun) {
        host.jobRunner = makeCallRunner(jobWire(far, connection), connection.clock());
    } else {
        host.dialler = makeLineDialler(far, connection);
    }
    return host;
}

}  // namespace

std::unique_ptr<Wire> makeBridgeWire(const LineAddress& address, Connection& connection) {
    if (connection.modelId().empty()) {
        throw Error::badInput("a bridge: line is for a terminal, not for a host");
    }
    const Model& model = findModel(connection.modelId());
    if (model.bridgeHost.empty()) {
        throw Error::badInput("the " + model.title + " needs no bridge; give it the line " +
                              address.place + " itself");
    }
    const LineAddress far = LineAddress::parse(address.place);
    return makeHostWire([far, &model, &connection] { return bridgeTo(far, model, connection); },
                        HostLife::OneCall, connection.settings(), connection.clock());
}

}  // namespace multidrop
