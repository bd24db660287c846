#include "core/connection/host_session.h"

#include "core/connection/process_runner.h"
#include "core/connection/tcp_wire.h"
#include "core/device/error.h"
#include "core/line/line_settings.h"

namespace multidrop {
namespace {

// First among a call's bases, so that the line outlives the port.
struct OwnLine {
    OwnLine(Clock& clock, const Settings& settings)
        : line(clock, settings, Direction::FromTerminal) {}
    Line line;
};

class Call final : private OwnLine, public Port {
public:
    Call(Clock& clock, const Settings& settings, std::unique_ptr<Wire> wire,
         const LineAddress& address, Connection& reportTo, Endpoint& endpoint)
        : OwnLine(clock, settings), Port(line, clock) {
        line.setWire(std::move(wire), address.wireInfo());
        messages_ =
            line.message.connect([&reportTo](const std::string& text) { reportTo.say(text); });
        attach(endpoint);
        // A line tells its ports only of calls that came up.
        watch_ = line.changed.connect([this, &endpoint, last = Line::State::Down]() mutable {
            const bool failed = last == Line::State::Calling && line.state() == Line::State::Down;
            last = line.state();
            if (failed) endpoint.lineChanged(LineEvent::Disconnected);
        });
        dial();
    }

private:
    Subscription watch_;
    Subscription messages_;
};

}  // namespace

HostSession::HostSession(const HostKind& kind, const RunOptions& options, const HostOptions& host)
    : Connection(options, {}, kind.settings, kind.protocol),
      unpaced_(lineSettings()),
      store_(openStore("host-" + kind.id)),
      port_(line(), clock()) {
    const LineTraits& line = options.line.traits();
    if (!line.external) {
        throw Error::badInput(
            "a host needs a network or serial line, such as --line listen://:2265");
    }
    if (!host.to.empty()) {
        if (!kind.takesTo) throw Error::badInput("host " + kind.id + " takes no --to");
        to_ = LineAddress::parse(host.to);
        if (!to_.traits().emulatedHost || to_.traits().listens) {
            throw Error::badInput("--to is tcp://HOST:PORT or telnet://HOST:PORT");
        }
    }
    if (!host.run.empty()) {
        if (!kind.takesRun) throw Error::badInput("host " + kind.id + " takes no --run");
        if (!line.bareTcp || !isLoopback(options.line)) {
            throw Error::badInput("--run needs a loopback line, such as listen://127.0.0.1:2780");
        }
        jobRunner_ = makeProcessRunner(host.run, clock());
    }
    setAddress(options.line);
    Dialler* dialler = host.to.empty() ? nullptr : this;
    host_ = kind.create({settings(), clock(), port_, *store_, host.log, dialler, jobRunner_.get()});
    port_.attach(*host_);
}

HostSession::~HostSession() = default;

std::unique_ptr<Transmitter> HostSession::call(Endpoint& endpoint) {
    return std::make_unique<Call>(clock(), unpaced_, to_.kind->create(to_, *this), to_, *this,
                                  endpoint);
}

}  // namespace multidrop
