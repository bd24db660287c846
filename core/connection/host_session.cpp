#include "core/connection/host_session.h"

#include "core/connection/exec_wire.h"
#include "core/connection/line_dialler.h"
#include "core/connection/tcp_wire.h"
#include "core/device/error.h"
#include "core/line/call_runner.h"

namespace multidrop {

HostSession::HostSession(const HostKind& kind, const RunOptions& options, const HostOptions& host)
    : Connection(options, {}, kind.settings, kind.protocol),
      store_(openStore("host-" + kind.id)),
      port_(line(), clock()) {
    const LineTraits& line = options.line.traits();
    if (!line.external) {
        throw Error::badInput(
            "a host needs a network or serial line, such as --line listen://:2265");
    }
    if (!host.to.empty()) {
        if (!kind.takesTo) throw Error::badInput("host " + kind.id + " takes no --to");
        const LineAddress to = LineAddress::parse(host.to);
        if (!to.traits().emulatedHost || to.traits().listens) {
            throw Error::badInput(
                "--to is tcp://HOST:PORT or telnet://HOST:PORT, or the same over tls:// or "
                "telnets://");
        }
        dialler_ = makeLineDialler(to, *this);
    }
    if (!host.run.empty()) {
        if (!kind.takesRun) throw Error::badInput("host " + kind.id + " takes no --run");
        if (!line.bareTcp || !isLoopback(options.line)) {
            throw Error::badInput("--run needs a loopback line, such as listen://127.0.0.1:2780");
        }
        jobRunner_ =
            makeCallRunner(makeExecWire(host.run, {Attachment::Kind::Pipes}, clock()), clock());
    }
    setAddress(options.line);
    host_ = kind.create(
        {settings(), clock(), port_, *store_, host.log, dialler_.get(), jobRunner_.get()});
    port_.attach(*host_);
}

HostSession::~HostSession() = default;

}  // namespace multidrop
