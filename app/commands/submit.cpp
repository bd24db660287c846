#include "app/commands/submit.h"

#include <algorithm>

#include "app/commands/batch_run.h"
#include "app/commands/sign_on_options.h"
#include "core/codes/text.h"
#include "core/media/stacker.h"
#include "core/protocol/bsc/protocol.h"
#include "core/protocol/bsc/records.h"
#include "core/storage/files.h"
#include "core/storage/output_file.h"
#include "core/storage/platform.h"
#include "ui/export/deck_export.h"
#include "ui/export/rescue.h"

namespace multidrop {
namespace {

using cdc730::Progress;

// Why a card cannot be sent; empty if it can.
std::string faultOf(const Card& card, const bsc::Translator& translator) {
    const bool ascii = translator.code() == bsc::Code::Ascii;
    for (std::size_t i = 0; i < Card::width; ++i) {
        const auto code = hollerith::toEbcdic(card.columns[i]);
        if (code && !ascii) continue;
        const char* why = !code                       ? " has no EBCDIC code"
                          : !translator.toLine(*code) ? " has no ASCII code"
                          : bsc::needsTransparency({&*code, 1})
                              ? " needs transparency, and so EBCDIC"
                              : nullptr;
        if (why == nullptr) continue;
        return "the punch " + hollerith::describe(card.columns[i]) + " in column " +
               std::to_string(i + 1) + why;
    }
    return {};
}

const Model& modelFor(const Arguments& arguments) {
    const Model& model = arguments.model(arguments.has("profile") ? "" : "cdc732");
    if (model.protocol == &bsc::protocol()) return model;
    throw Error::badInput("that profile is for the " + model.title + ", which has no card reader");
}

class Submission {
public:
    explicit Submission(const Arguments& arguments)
        : firstOutput_(arguments.seconds("first-output", 120s)),
          quiet_(arguments.seconds("wait", 5s)),
          punchPath_(arguments.value("punch")),
          batch_(arguments, modelFor(arguments), arguments.runOptions()),
          line_(batch_.session.line()),
          stacker_(batch_.station.first<Stacker>()) {
        checkCards();
        // A file that cannot be written is found out before any output is acknowledged.
        if (!punchPath_.empty()) punchFile_.emplace(punchPath_);
        signOn_ = signOnFields(arguments, *batch_.station.action("sign-on"));
    }

    int run() {
        bool done = false;
        try {
            done = call() && signOn() && send() && receive();
        } catch (const Error& error) {
            say(error.what());
        }
        if (!sent_) sayCount();
        if (signOnFailed())
            say("the host did not take the sign-on: check the remote and its passwords");
        if (platform::interrupted()) say("interrupted");
        batch_.terminal.finishOutput();
        const bool punched = keepCards();
        // With no call there is no listing, and an older one is left alone.
        const bool printed = !answered_ || keepListing();
        batch_.session.finish();
        return done && punched && printed && !platform::interrupted() ? 0 : 1;
    }

private:
    void checkCards() const {
        const bsc::Translator translator(bsc::formatFrom(batch_.session.settings()).code,
                                         batch_.hopper.codePage());
        for (const DeckFile& file : batch_.decks) {
            for (std::size_t i = 0; i < file.deck.size(); ++i) {
                const std::string fault = faultOf(file.deck[i], translator);
                if (!fault.empty()) throw Error::inFile(file.name, i + 1, fault);
            }
        }
    }

    bool call() {
        messageWatch_ = batch_.session.message.connect([this](const auto&) { batch_.bar.clear(); });
        lineWatch_ = line_.changed.connect([this] {
            const bool up = line_.state() == Line::State::Up;
            callEnded_ = callEnded_ || (answered_ && !up);
            answered_ = answered_ || up;
        });
        batch_.session.connectAndWait();
        return batch_.session.waitUntil([this] { return answered_; }) && !callEnded_;
    }

    bool signOn() {
        if (!signOn_) return true;
        batch_.station.action("sign-on")->run(*signOn_);
        await([](const Progress& now) { return !now.signingOn; });
        return !batch_.terminal.progress().signOnRefused && !stopped();
    }

    bool send() {
        for (const DeckFile& file : batch_.decks) batch_.hopper.load(file);
        batch_.station.action("send")->run({});
        await([this](const Progress& now) {
            batch_.bar.show(now.cardsAcknowledged, batch_.cards);
            return now.transmitStopped ||
                   (now.cardsAcknowledged == batch_.cards && !now.transmitting);
        });
        sent_ = true;
        sayCount();
        return batch_.terminal.progress().cardsAcknowledged == batch_.cards;
    }

    bool receive() {
        std::size_t blocks = 0;
        const auto more = [&] { return batch_.terminal.progress().blocksReceived != blocks; };
        while (!stopped()) {
            batch_.session.waitUntil([&] { return more() || stopped(); },
                                     blocks == 0 ? firstOutput_ : quiet_);
            // A host in the middle of a transmission is not quiet yet.
            if (!more()) await([&](const Progress& now) { return more() || !now.receiving; });
            if (!more()) break;
            blocks = batch_.terminal.progress().blocksReceived;
        }
        const Progress end = batch_.terminal.progress();
        if (end.outputRefused && stacker_ != nullptr && stacker_->full()) {
            say("the stacker is full, so the rest of the output was refused");
        } else if (end.outputRefused) {
            say("some output was refused; --trace shows what the host sent");
        } else if (end.blocksReceived == 0 && !platform::interrupted()) {
            say("no output came");
        } else if (end.outputUnfinished && !end.outputBrokenOff) {
            say("the last block of output did not end in ETX, so there may be more");
        }
        return !end.outputRefused && !end.outputBrokenOff && !stalled_;
    }

    // Waits for as long as blocks keep moving. A host that only says WACK or TTD is given up.
    void await(const std::function<bool(const Progress&)>& done) {
        const Duration patience = std::max<Duration>(firstOutput_, 100s);
        const auto moved = [this] {
            const Progress now = batch_.terminal.progress();
            return std::pair(now.cardsAcknowledged, now.blocksReceived);
        };
        const auto over = [&] { return done(batch_.terminal.progress()) || stopped(); };
        for (auto before = moved(); !batch_.session.waitUntil(over, patience); before = moved()) {
            if (platform::interrupted()) return;
            if (moved() != before) continue;
            stalled_ = true;
            return say("the host holds the line, but no block has moved for " +
                       std::to_string(patience / 1s) + " seconds");
        }
    }

    // JES2 acknowledges a bad card, and then ends the call.
    bool signOnFailed() const {
        const Progress end = batch_.terminal.progress();
        return signOn_ && line_.receivedCount() > 0 && end.cardsAcknowledged == 0 &&
               (end.signOnRefused || callEnded_);
    }

    bool stopped() const {
        return callEnded_ || stalled_ || batch_.output.failed() || platform::interrupted();
    }

    void sayCount() {
        const std::size_t count = batch_.terminal.progress().cardsAcknowledged;
        std::string message =
            std::to_string(count) + " of " + counted(batch_.cards, "card") + " acknowledged";
        if (count > 0 && count < batch_.cards) {
            message += "; the last was " + batch_.hopper.placeOf(count - 1);
        }
        say(message);
    }

    // Cards that nobody asked for have been acknowledged all the same, so they are kept.
    bool keepCards() {
        if (stacker_ == nullptr || stacker_->deck().empty()) {
            if (punchFile_ && answered_) say("no cards were punched");
            return true;
        }
        const std::string count = counted(stacker_->deck().size(), "card");
        if (attempt([&] { say(count + " punched to " + savePunch()); })) return true;
        if (!attempt([&] { say(count + " rescued to " + rescue(*stacker_, "submit punch")); }))
            say(count + " lost; the host must punch the job again");
        return false;
    }

    std::string savePunch() {
        const Deck& deck = stacker_->deck();
        if (punchFile_) {
            writeDeck(deck, deckFormatFor(extensionOf(punchPath_)), stacker_->codePage(),
                      *punchFile_);
            punchFile_->commit();
            return punchPath_;
        }
        NewFile file(".");
        writeDeck(deck, DeckFormat::Text, stacker_->codePage(), file);
        return file.commit("punch", "txt");
    }

    // Lines leave the paper as they are written, so only the last of a long listing is left.
    bool keepListing() {
        if (attempt([this] { batch_.finishPrinting(); })) return true;
        const Paper& paper = batch_.paper;
        const std::string count = counted(paper.printout().size(), "line");
        const bool rescued =
            paper.inkedLines() == 0 ||
            attempt([&] { say(count + " of print rescued to " + rescue(paper, "submit paper")); });
        if (!rescued || batch_.output.tookSome())
            say("the listing is not whole; the host must print it again");
        return false;
    }

    bool attempt(const std::function<void()>& work) {
        try {
            work();
        } catch (const Error& error) {
            say(error.what());
            return false;
        }
        return true;
    }

    void say(const std::string& message) { batch_.say(message); }

    Duration firstOutput_;
    Duration quiet_;
    std::string punchPath_;
    BatchRun batch_;
    Line& line_;
    const Stacker* stacker_;  // if there is a punch
    std::optional<OutputFile> punchFile_;
    Subscription lineWatch_;
    Subscription messageWatch_;
    std::optional<Settings> signOn_;
    bool answered_ = false;
    bool callEnded_ = false;
    bool sent_ = false;
    bool stalled_ = false;
};

int runSubmit(const Arguments& arguments) {
    arguments.positional(1);
    const LineTraits line = arguments.runOptions("none").line.traits();
    if (line.absent || line.scripted) {
        throw Error::badInput(
            "submit needs a host: --line tcp://HOST:PORT, or --line demo to try it");
    }
    return Submission(arguments).run();
}

}  // namespace

Command submitCommand() {
    return {
        .name = "submit",
        .usage = "DECK... --line LINE [--remote N | --signon CARD] [--print FILE] [--punch FILE]",
        .summary = "Send decks to a host from a CDC 732, and print what comes back",
        .needs = Command::Needs::Drawing,
        .takes = Command::Takes::Profile,
        .options =
            {{"remote", "N", "Sign on to JES2 as this remote."},
             {"password-file", "FILE",
              "The remote's password, and on a second line the line's; else they are asked for."},
             {"signon", "CARD", "Sign on with this card, for another kind of host."},
             printOption,
             {"punch", "FILE", "The deck file for punched cards; else a new punch.txt."},
             {"first-output", "SECONDS", "How long to wait for output to begin (120)."},
             {"wait", "SECONDS", "End when the host has been quiet for so long (5)."}},
        .run = runSubmit};
}

}  // namespace multidrop
