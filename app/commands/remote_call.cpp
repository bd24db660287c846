#include "app/commands/remote_call.h"

#include <algorithm>

#include "app/commands/rescue.h"
#include "app/commands/sign_on_options.h"
#include "core/codes/text.h"
#include "core/media/jobs/job_cards.h"
#include "core/protocol/bsc/protocol.h"
#include "core/storage/platform.h"
#include "core/storage/spool/rescue.h"

namespace multidrop {
namespace {

using Purpose = RemoteCall::Purpose;

std::string commandFor(Purpose purpose) {
    return purpose == Purpose::Submit ? "submit" : "receive";
}

const Model& batchModel(const Arguments& arguments) {
    const Model& model = arguments.model(arguments.has("profile") ? "" : "cdc732");
    if (model.protocol == &bsc::protocol()) return model;
    throw Error::badInput("that profile is for the " + model.title + ", which has no card reader");
}

RunOptions callOptions(const Arguments& arguments, Purpose purpose) {
    RunOptions options = arguments.runOptions("none");
    if (options.line.traits().absent || options.line.traits().scripted) {
        throw Error::badInput(commandFor(purpose) +
                              " needs a host: --line sockdev://HOST, --line tcp://HOST:PORT, or "
                              "--line demo to try it");
    }
    options.spoolName = commandFor(purpose);
    if (purpose == Purpose::Follow) options.settings.emplace_back("reconnect", "on");
    return options;
}

std::vector<std::string> jobNamesIn(const BatchRun& batch) {
    JobCardFinder finder(batch.hopper.codePage());
    for (const DeckFile& file : batch.decks) finder.read(file.deck);
    return finder.names();
}

// A sign-on card is left out, since it may hold a password.
std::string receiveCommandFor(const Arguments& arguments) {
    std::string command = "multidrop receive";
    for (const char* option : {"profile", "line", "remote", "password-file"}) {
        if (!arguments.has(option)) continue;
        command += std::string(" --") + option + " " + shellWord(arguments.value(option));
    }
    if (arguments.has("signon")) command += " --signon CARD";
    for (const auto& [name, value] : arguments.assignments()) {
        command.append(" --set ").append(name).append("=").append(shellWord(value));
    }
    return command;
}

}  // namespace

std::vector<Command::Option> remoteCallOptions() {
    return {{"remote", "N", "Sign on to JES2 as this remote."},
            {"password-file", "FILE",
             "The remote's password, and on a second line the line's; else they are asked for."},
            {"signon", "CARD", "Sign on with this card, for another kind of host."},
            printOption,
            {"punch", "FILE", "The deck file for punched cards; else a new punch.txt."},
            {"first-output", "SECONDS", "How long to wait for a job's output to begin (120)."},
            {"wait", "SECONDS", "With no job awaited, end when the host is quiet so long (5)."}};
}

RemoteCall::RemoteCall(const Arguments& arguments, Purpose purpose)
    : firstOutput(arguments.seconds("first-output", 120s)),
      batch(commandFor(purpose), arguments, batchModel(arguments), callOptions(arguments, purpose),
            PaperOutput::Writing::InBackground),
      punch(batch, arguments.value("punch"), purpose == Purpose::Follow),
      jobNames(jobNamesIn(batch)),
      report(batch, jobNames, purpose == Purpose::Submit && jobNames.empty()),
      quiet_(arguments.seconds("wait", 5s)),
      quietGiven_(arguments.has("wait")),
      collectCommand_(receiveCommandFor(arguments)),
      line_(batch.session.line()),
      relay_(dynamic_cast<DeviceRelay*>(&line_.wire())),
      signOn_(signOnFields(arguments, *batch.station.action("sign-on"))),
      holdTimer_(batch.session.clock()) {
    rescueAtStart();
    awaitsDeckJobs = relay_ != nullptr;
    subscriptions_ = {batch.session.message.connect([this](const auto&) { batch.bar.clear(); }),
                      batch.output.behind.connect([this](bool behind) { holdOutput(behind); }),
                      line_.changed.connect([this] {
                          const bool up = line_.state() == Line::State::Up;
                          callEnded_ = callEnded_ || (answered_ && !up);
                          answered_ = answered_ || up;
                      })};
}

// A reply that is put off for two seconds is too late, so by then the host is refused instead.
void RemoteCall::holdOutput(bool held) {
    holdTimer_.stop();
    batch.entry.setHold(held ? JobEntry::Hold::DelayReplies : JobEntry::Hold::None);
    if (held) holdTimer_.start(1800ms, [this] { batch.entry.setHold(JobEntry::Hold::NotReady); });
}

bool RemoteCall::connect() {
    batch.session.connectAndWait();
    return batch.session.waitUntil([this] { return answered_; }) && !callEnded_;
}

bool RemoteCall::awaitNextCall() {
    if (!batch.session.waitUntil([this] { return line_.state() == Line::State::Up; })) return false;
    callEnded_ = stalled_ = false;
    return true;
}

bool RemoteCall::signOn() {
    if (!signOn_) return true;
    batch.station.action("sign-on")->run(*signOn_);
    await([](const Progress& now) { return !now.signingOn; });
    return !progress().signOnRefused && !stopped();
}

// JES2 acknowledges a bad card, and then ends the call.
bool RemoteCall::sayIfSignOnFailed() {
    const Progress end = progress();
    const bool failed =
        signOn_ && line_.receivedCount() > 0 && end.cardsAcknowledged == 0 &&
        (end.signOnRefused || (callEnded_ && (end.blocksReceived == 0 || batch.cards > 0)));
    if (failed) batch.say("the host did not take the sign-on: check the remote and its passwords");
    return failed;
}

bool RemoteCall::collect() {
    while (!stopped() && awaitBlock()) {
    }
    drainRelay();
    return sayHowOutputEnded();
}

std::size_t RemoteCall::outputCount() const {
    return batch.entry.jobs.linesListed() + punch.cardsPunched();
}

// Operator messages that were told are no output.
bool RemoteCall::outputCame() const {
    return outputCount() > outputBefore_ ||
           (progress().blocksReceived > 0 && report.messages() == 0);
}

bool RemoteCall::awaitsOutput() const {
    const AwaitedJobs& jobs = report.jobs();
    if (!outputCame() || progress().outputDeferred || jobs.announcedJobIsOut()) return true;
    if (relay_ != nullptr && batch.entry.jobs.betweenSeparators()) return true;
    return (awaitsDeckJobs || jobs.hostAnnounces()) && jobs.deckJobIsOut();
}

Duration RemoteCall::silenceAllowed() const {
    const Duration usual = awaitsOutput() ? firstOutput : quiet_;
    if (relay_ == nullptr) return usual;
    const DeviceRelay::Status relay = relay_->status();
    if (relay.outputPending) return std::max<Duration>(usual, relay.jobGap + 1s);
    // The printer is shared, so what it prints after the deck's own jobs is someone else's.
    const bool complete = report.jobs().deckJobsSeparated() && !relay.hasPunch && !awaitsOutput();
    return complete && !quietGiven_ ? 0us : usual;
}

// False if the host stays silent for as long as is allowed. A block changes what that is only
// once it has been printed, so it is looked at again as it changes.
bool RemoteCall::awaitBlock() {
    Session& session = batch.session;
    const std::size_t blocks = progress().blocksReceived;
    const auto more = [&] { return progress().blocksReceived != blocks; };
    Duration since = session.clock().now();
    while (!more() && !stopped()) {
        if (outputHeld()) {
            session.waitUntil([this] { return !outputHeld() || stopped(); });
            since = session.clock().now();
        }
        const Duration allowed = silenceAllowed();
        const auto changed = [&] {
            return more() || stopped() || outputHeld() || silenceAllowed() != allowed;
        };
        const Duration left = std::max(since + allowed - session.clock().now(), 0us);
        if (session.waitUntil(changed, left)) continue;
        // A host in the middle of a transmission is not quiet yet, nor is a busy printer.
        await([&](const Progress& now) {
            return changed() || (!now.receiving && (now.receiveStopped || batch.terminal.idle()));
        });
        if (!changed()) break;
    }
    return more();
}

bool RemoteCall::sayHowOutputEnded() {
    const Progress end = progress();
    const bool refused = end.outputRefused || end.outputDeferred;
    if (refused && punch.full()) {
        batch.say("the stacker is full, so the rest of the output was refused");
    } else if (end.outputDeferred) {
        batch.say("the host was made to wait for a slow reader, and still has some of the output");
    } else if (batch.session.spoolFailed()) {
        batch.say("the host still has the rest of the output");
    } else if (refused) {
        batch.say("some output was refused; --trace shows what the host sent");
    } else if (!outputCame() && !platform::interrupted()) {
        batch.say("no output came");
    } else if (end.outputUnfinished && !end.outputBrokenOff) {
        batch.say("the last block of output did not end in ETX, so there may be more");
    }
    return !refused && !end.outputBrokenOff && !stalled_;
}

bool RemoteCall::sayJobsStillOut() {
    constexpr std::size_t maxNamed = 20;
    const AwaitedJobs& jobs = report.jobs();
    const std::vector<JobId> out = jobs.stillOut();
    if (out.empty() || !(awaitsDeckJobs || jobs.hostAnnounces())) return false;
    std::vector<std::string> names;
    for (const JobId& id : std::span(out).first(std::min(out.size(), maxNamed))) {
        names.push_back(id.text());
    }
    if (out.size() > maxNamed) names.push_back(std::to_string(out.size() - maxNamed) + " more");
    batch.say("still out: " + join(names) + ". To collect " + (out.size() == 1 ? "it" : "them") +
              ": " + collectCommand_);
    return true;
}

void RemoteCall::await(const std::function<bool(const Progress&)>& done) {
    const Duration stallLimit = std::max<Duration>(firstOutput, 100s);
    const auto moved = [this] {
        const Progress now = progress();
        return std::pair(now.cardsAcknowledged, now.blocksReceived);
    };
    const auto over = [&] { return done(progress()) || stopped(); };
    for (auto before = moved(); !batch.session.waitUntil(over, stallLimit); before = moved()) {
        if (platform::interrupted()) return;
        if (moved() != before) continue;
        stalled_ = true;
        return batch.say("the host holds the line, but no block has moved for " +
                         std::to_string(stallLimit / 1s) + " seconds");
    }
}

bool RemoteCall::stopped() const {
    return callEnded_ || stalled_ || batch.output.failed() || batch.session.spoolFailed() ||
           platform::interrupted();
}

// What has been fetched from the emulator is nowhere else. This must work after a signal too.
void RemoteCall::drainRelay() {
    if (relay_ == nullptr || line_.state() != Line::State::Up) return;
    Session& session = batch.session;
    relay_->endOutput();
    session.setPace(Pace::Fast);
    const Duration deadline = session.clock().now() + 3s;
    while (relay_->status().outputPending && session.clock().now() < deadline) {
        holdOutput(false);
        session.settle();
    }
}

bool RemoteCall::finish() {
    drainRelay();
    batch.terminal.finishOutput();
    if (punch.wanted() && punch.cardsPunched() == 0 && answered_) {
        batch.say("no cards were punched");
    }
    const bool punched = batch.attempt([this] { punch.save(); });
    // With no call there is no listing, and an older one is left alone.
    const bool printed = !answered_ || batch.attempt([this] { batch.finishPrinting(); });
    // Lines leave the paper as they are written, so only a spool has the whole of a long listing.
    if (!printed && batch.output.tookSome() && !batch.session.spooling()) {
        batch.say("the listing is not whole; the host must print it again");
    }
    if (!punched || !printed) rescueAtEnd(batch.session);
    batch.session.discardOutput();
    batch.session.finish();
    return punched && printed && !batch.session.spoolFailed();
}

}  // namespace multidrop
