#include "app/commands/command.h"
#include "core/catalogue/catalogue.h"
#include "core/connection/host_session.h"
#include "core/device/error.h"

namespace multidrop {
namespace {

int runHost(const Arguments& arguments) {
    const HostKind& kind = findHostKind(arguments.positional(1, 1).front());
    RunOptions options = arguments.runOptions();
    if (!arguments.has("line")) options.line = LineAddress::parse("listen://:0");
    std::optional<Error> unwritable;
    const auto log = [&](const std::string& event) {
        try {
            printOut(withoutControls(event) + "\n");
        } catch (const Error& error) {
            unwritable = error;
        }
    };
    HostSession session(kind, options, {arguments.value("to"), arguments.value("run"), log});
    session.connectAndWait();
    const Line& line = session.line();
    session.waitUntil(
        [&] { return unwritable || (line.state() == Line::State::Down && !line.retrying()); });
    session.finish();
    if (unwritable) throw Error(*unwritable);
    return line.lost() ? 1 : 0;
}

}  // namespace

Command hostCommand() {
    return {
        .name = "host",
        .usage = "KIND",
        .summary = "Run a built-in host: inquiry, rje, timeshare, graphics, bridge or tektronix",
        .takes = Command::Takes::Line,
        .options = {{"to", "LINE", "bridge: the host that terminals are joined to."},
                    {"run", "COMMAND", "rje: a shell command that reads each job's cards."}},
        .run = runHost};
}

}  // namespace multidrop
