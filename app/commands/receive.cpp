#include <algorithm>

#include "app/commands/command.h"
#include "app/commands/remote_call.h"
#include "core/storage/platform.h"

namespace multidrop {
namespace {

int receiveOnce(RemoteCall& call) {
    bool done = false;
    call.batch.attempt([&] { done = call.connect() && call.signOn() && call.collect(); });
    const bool signedOn = !call.sayIfSignOnFailed();
    if (platform::interrupted()) call.batch.say("interrupted");
    const bool saved = call.finish();
    call.sayJobsStillOut();
    return done && signedOn && saved && !platform::interrupted() ? 0 : 1;
}

// `receive --follow`: one call after another, until a signal comes or output cannot be saved.
class Follower {
public:
    explicit Follower(RemoteCall& call)
        : call_(call),
          batch_(call.batch),
          session_(batch_.session),
          textWatch_(batch_.entry.textEnded.connect(
              [this] { failed_ = failed_ || !batch_.attempt([this] { call_.punch.save(); }); })) {}

    int run() {
        session_.line().open();
        while (!over() && call_.awaitNextCall()) {
            const Duration start = session_.clock().now();
            const bool fruitful = serveCall() || session_.clock().now() - start > maxPause;
            if (!over()) callAgain(fruitful);
        }
        const bool saved = call_.finish();
        return saved && !failed_ ? 0 : 1;
    }

private:
    static constexpr Duration maxPause = 30s;

    // A recording has only the one call.
    bool over() const {
        const Line& line = session_.line();
        return failed_ || batch_.output.failed() || session_.spoolFailed() ||
               platform::interrupted() || (line.traits().replayed && line.lost());
    }

    // Says whether any output came.
    bool serveCall() {
        bool signedOn = false;
        batch_.attempt([&] { signedOn = call_.signOn(); });
        // A sign-on that has never worked is wrong. One that fails later meets a host's restart.
        if (!signedOn && !everSignedOn_ && call_.sayIfSignOnFailed()) failed_ = true;
        if (!signedOn) return false;
        everSignedOn_ = true;
        const std::size_t blocks = batch_.entry.progress().blocksReceived;
        const auto deviceStopped = [this] { return batch_.entry.progress().receiveStopped; };
        session_.waitUntil([&] { return call_.stopped() || failed_ || deviceStopped(); });
        if (deviceStopped()) {
            batch_.say("no more output can be kept, so the host keeps the rest");
            failed_ = true;
        }
        return batch_.entry.progress().blocksReceived != blocks;
    }

    // The line itself tries again after a refusal. This also spares a host that answers each call
    // and hangs up, as Hercules does until its guest has started the line.
    void callAgain(bool fruitful) {
        Line& line = session_.line();
        batch_.terminal.finishOutput();
        pause_ = fruitful ? 0us : std::clamp<Duration>(2 * pause_, 1s, maxPause);
        if (line.state() != Line::State::Up && (fruitful || line.traits().listens)) return;
        line.close();
        session_.sleep(pause_);
        if (!over()) line.open();
    }

    RemoteCall& call_;
    BatchRun& batch_;
    Session& session_;
    Duration pause_{};
    bool failed_ = false;
    bool everSignedOn_ = false;
    Subscription textWatch_;
};

int runReceive(const Arguments& arguments) {
    arguments.positional(0, 0);
    const bool follows = arguments.has("follow");
    RemoteCall call(arguments,
                    follows ? RemoteCall::Purpose::Follow : RemoteCall::Purpose::Receive);
    if (const DeviceRelay* relay = call.relay();
        relay != nullptr && !relay->status().hasPrinter && !relay->status().hasPunch) {
        throw Error::badInput(
            "there is nothing to receive from: add --set host-printer=FILE or PORT");
    }
    return follows ? Follower(call).run() : receiveOnce(call);
}

}  // namespace

Command receiveCommand() {
    std::vector<Command::Option> options = remoteCallOptions();
    options.push_back(
        {"follow", "", "Stay until a signal comes, and call again whenever the line is lost."});
    return {.name = "receive",
            .usage = "--line LINE [--print FILE] [--punch FILE] [--follow]",
            .summary = "Collect the output that waits at a host, on a CDC 732",
            .needs = Command::Needs::Drawing,
            .takes = Command::Takes::Profile,
            .options = std::move(options),
            .run = runReceive};
}

}  // namespace multidrop
