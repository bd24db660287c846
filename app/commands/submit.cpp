#include <utility>
#include "app/commands/command.h"
#include "app/commands/remote_call.h"
#include "core/codes/text.h"
#include "core/protocol/bsc/protocol.h"
#include "core/protocol/bsc/records.h"
#include "core/storage/platform.h"

namespace multidrop {
namespace {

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

std::optional<long> maxCodeFrom(const Arguments& arguments) {
    if (!arguments.has("max-code")) return std::nullopt;
    const auto code = toInteger(arguments.value("max-code"));
    if (code && *code >= 0 && *code <= 4095) return code;
    throw Error::badInput("--max-code is a condition code from 0 to 4095, not '" +
                          arguments.value("max-code") + "'");
}

class Submission {
public:
    explicit Submission(const Arguments& arguments)
        : maxCode_(maxCodeFrom(arguments)),
          call_(arguments, RemoteCall::Purpose::Submit),
          batch_(call_.batch) {
        checkCards();
        call_.awaitsDeckJobs = call_.awaitsDeckJobs || maxCode_.has_value();
        if (maxCode_ && call_.relay() != nullptr && !call_.relay()->status().hasPrinter) {
            throw Error::badInput("--max-code needs the listing: add --set host-printer=FILE");
        }
    }

    int run() {
        bool done = false;
        batch_.attempt([&] { done = call_.connect() && call_.signOn() && send() && collect(); });
        if (!counted_) sayCount();
        call_.sayIfSignOnFailed();
        if (platform::interrupted()) batch_.say("interrupted");
        const bool saved = call_.finish();
        const bool jobsOut = collected_ && call_.sayJobsStillOut();
        return done && saved && !platform::interrupted() && resultPasses(jobsOut) ? 0 : 1;
    }

private:
    void checkCards() const {
        const bsc::Translator translator(bsc::formatFrom(batch_.session.settings()).code,
                                         batch_.hopper.codePage());
        for (const DeckFile& file : batch_.decks) {
            for (std::size_t i = 0; i < file.deck.size(); ++i) {
                const Card card = file.deck[i];
                std::string fault = faultOf(card, translator);
                if (fault.empty() && call_.relay() != nullptr) {
                    fault = call_.relay()->refusal(card.ebcdic(0));
                }
                if (!fault.empty()) throw Error::inFile(file.name, i + 1, fault);
            }
        }
    }

    bool send() {
        for (const DeckFile& file : batch_.decks) batch_.hopper.load(file);
        batch_.station.action("send")->run({});
        call_.await([this](const RemoteCall::Progress& now) {
            batch_.bar.show(now.cardsAcknowledged, batch_.cards);
            if (now.cardsAcknowledged < batch_.cards) call_.discountOutput();
            return now.transmitStopped ||
                   (now.cardsAcknowledged == batch_.cards && !now.transmitting);
        });
        if (call_.relay() != nullptr) awaitReader(*call_.relay());
        sayCount();
        return cardsTaken() == batch_.cards;
    }

    // For as long as the deck keeps going. The reader's own pause comes on top of a short limit.
    void awaitReader(const DeviceRelay& relay) {
        const auto over = [&] { return !relay.status().deckWaiting || call_.stopped(); };
        for (std::uint64_t passed = 0; !batch_.session.waitUntil(over, call_.firstOutput + 1s);) {
            if (std::exchange(passed, relay.status().bytesPassed) == relay.status().bytesPassed) {
                return;
            }
        }
    }

    bool collect() {
        const DeviceRelay* relay = call_.relay();
        if (relay != nullptr && !relay->status().hasPrinter) {
            call_.awaitsDeckJobs = false;
            batch_.say("the listing stays with the host; --set host-printer=FILE or PORT gets it");
            if (!relay->status().hasPunch) return true;
        }
        collected_ = true;
        const bool whole = call_.collect();
        if (call_.awaitsDeckJobs && relay != nullptr && !platform::interrupted() &&
            (!call_.outputCame() || call_.report.jobs().deckJobIsOut())) {
            batch_.say(
                "a held MSGCLASS is the likely cause: give the JOB card a class that this printer "
                "prints, such as MSGCLASS=A");
        }
        return whole;
    }

    bool resultPasses(bool jobsOut) {
        if (!maxCode_) return true;
        const JobResult worst = call_.report.jobs().worstResult();
        if (worst.worseThan(*maxCode_)) {
            batch_.say(worst.text() + " is worse than --max-code " + std::to_string(*maxCode_));
            return false;
        }
        return !jobsOut && call_.outputCame();
    }

    // The built-in host of a `sockdev` line only holds cards: it is the reader that takes them.
    std::size_t cardsTaken() const {
        if (call_.relay() != nullptr) return call_.relay()->status().cardsRead;
        return batch_.entry.progress().cardsAcknowledged;
    }

    void sayCount() {
        const std::size_t count = cardsTaken();
        std::string message =
            std::to_string(count) + " of " + counted(batch_.cards, "card") + " acknowledged";
        if (count > 0 && count < batch_.cards) {
            message += "; the last was " + batch_.hopper.placeOf(count - 1);
        }
        batch_.say(message);
        counted_ = true;
    }

    std::optional<long> maxCode_;
    RemoteCall call_;
    BatchRun& batch_;
    bool counted_ = false;
    bool collected_ = false;
};

int runSubmit(const Arguments& arguments) {
    arguments.positional(1);
    return Submission(arguments).run();
}

}  // namespace

Command submitCommand() {
    std::vector<Command::Option> options = remoteCallOptions();
    options.push_back(
        {"max-code", "N", "Fail unless every job printed, with no condition code above N."});
    return {
        .name = "submit",
        .usage = "DECK... --line LINE [--remote N | --signon CARD] [--print FILE] [--punch FILE]",
        .summary = "Send decks to a host from a CDC 732, and print what comes back",
        .needs = Command::Needs::Drawing,
        .takes = Command::Takes::Profile,
        .options = std::move(options),
        .run = runSubmit};
}

}  // namespace multidrop
