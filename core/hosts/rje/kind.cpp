#include <algorithm>

#include "core/device/error.h"
#include "core/hosts/kinds.h"
#include "core/hosts/rje/job_queue.h"
#include "core/media/deck_file.h"
#include "core/protocol/bsc/protocol.h"
#include "core/protocol/bsc/sign_on.h"

namespace multidrop::rje {
namespace {

using Verdict = bsc::LineControl::Verdict;

// Between a transmission that the remote would not take and the next try.
constexpr Duration retryPause = 3s;
// Output that was made for no remote in particular waits, in case the caller signs on as one.
constexpr Duration timeToSignOn = 1s;

// A remote job entry host for a 2780, in the manner of JES2.
class Host final : public Endpoint, private bsc::LineControl::Station {
public:
    explicit Host(const HostContext& context)
        : context_(context),
          options_(Options::of(context.settings)),
          jobs_(context, options_, [this] { link_.blockReady(); }),
          link_(*this, context.clock, context.line),
          pause_(context.clock) {
        // Nobody else can call a bridge.
        if (context.jobRunner != nullptr && !context.line.traits().bridged &&
            options_.password.empty()) {
            throw Error::badInput("--run needs a sign-on password: add --set password=WORD");
        }
        context.line.setFormat({.baud = 4800, .synchronous = true});
    }

    void receive(ByteSpan characters) override {
        if (remoteState_ != RemoteState::Ending) link_.receive(characters);
    }

    void lineChanged(LineEvent event) override {
        if (event == LineEvent::Connected) answerCall();
        link_.lineChanged(event);
        if (event == LineEvent::Disconnected) jobs_.abandonDeck();
        if (event == LineEvent::Drained) signOffIfDone();
    }

    bool idle() const override {
        return link_.status() == bsc::LineControl::Status::Idle && jobs_.doneForRemote();
    }

private:
    enum class RemoteState { AwaitingSignOn, SignedOn, SigningOff, Ending };

    void answerCall() {
        bsc::LineParameters parameters = bsc::lineParametersFrom(context_.settings);
        parameters.role = bsc::Role::Cpu;
        parameters.retryLimit = options_.retryLimit;
        const bool open = options_.password.empty() && options_.linePassword.empty();
        remoteState_ = open ? RemoteState::SignedOn : RemoteState::AwaitingSignOn;
        jobs_.setRemote({});
        pause_.stop();
        if (open && jobs_.spool().size() > 0) pauseFor(timeToSignOn);
        link_.reset(parameters);
    }

    void pauseFor(Duration time) {
        pause_.start(time, [this] { link_.blockReady(); });
    }

    // A real host does not bid straight after a transmission.
    void takeTime() {
        if (options_.delay > 0us) pauseFor(options_.delay);
    }

    const bsc::Block* blockToSend() override {
        const bool wanted =
            remoteState_ == RemoteState::SignedOn || remoteState_ == RemoteState::SigningOff;
        return wanted && !pause_.running() ? jobs_.spool().next() : nullptr;
    }

    void blockAcknowledged() override {
        if (jobs_.spool().acknowledged()) takeTime();
        jobs_.runWaiting();
    }

    void transmissionFailed(bsc::Event cause) override {
        jobs_.spool().reselect();
        pauseFor(retryPause);
        if (std::exchange(lastFailure_, cause) == cause) return;
        context_.log("output held: " + std::string(bsc::explain(cause)));
    }

    bool readyToReceive() override {
        return !jobs_.full() || remoteState_ == RemoteState::AwaitingSignOn;
    }

    Verdict blockReceived(const bsc::Block& block) override {
        const std::optional<Cards> cards = cardsOf(block);
        if (!cards) return Verdict::Rejected;
        if (!readyToReceive()) return Verdict::NotReady;
        for (const Card::Codes& card : *cards) {
            if (!take(card)) return Verdict::NotReady;
        }
        textEnded_ = block.endsText;
        return Verdict::Taken;
    }

    // As under JES2, only an EOT that follows ETX ends the deck; after ETB it may go on.
    void receptionEnded(std::optional<bsc::Event> /*cause*/) override {
        if (remoteState_ == RemoteState::Ending) return hangUp();
        takeTime();
        if (std::exchange(textEnded_, false)) jobs_.endOfDeck();
        signOffIfDone();
    }

    void noted(bsc::Event event) override {
        if (event == bsc::Event::GoodResponse) lastFailure_ = event;
    }

    // Nothing if a record cannot be a card. A 3780 puts transparent cards end to end, and rje80
    // sends a short transparent sign-on card.
    std::optional<Cards> cardsOf(const bsc::Block& block) const {
        const bsc::Code code = options_.translator.code();
        const bool is3780 = bsc::is3780(block, code);
        const auto expanded = is3780 ? bsc::recordsOf3780(block, code) : std::vector<Bytes>();
        const std::vector<Bytes>& records = is3780 ? expanded : block.records;
        Cards cards;
        for (const Bytes& record : records) {
            if (record.empty() && &record == &records.back()) break;
            const Byte em = bsc::controlsOf(code).em;
            const auto end = block.transparent ? record.end() : std::ranges::find(record, em);
            Bytes ebcdic = options_.translator.toCard({record.begin(), end});
            if (ebcdic.size() < Card::width) ebcdic.resize(Card::width, ebcdicBlank);
            if (ebcdic.size() % Card::width != 0) return std::nullopt;
            for (auto from = ebcdic.begin(); from != ebcdic.end(); from += Card::width) {
                std::copy_n(from, Card::width, cards.emplace_back().begin());
            }
        }
        return cards;
    }

    // False if the call must end.
    bool take(const Card::Codes& card) {
        if (bsc::isSignOnCard(card)) return signOn(card);
        if (remoteState_ == RemoteState::AwaitingSignOn)
            return refuse("a deck came before any sign-on");
        if (bsc::isSignOffCard(card)) {
            remoteState_ = RemoteState::SigningOff;
        } else {
            jobs_.read(card);
        }
        return true;
    }

    bool signOn(const Card::Codes& card) {
        const auto ascii = [this](Byte code) {
            const char32_t character = options_.translator.page().character(code);
            return character >= U' ' && character < 0x7F ? static_cast<char>(character) : '?';
        };
        std::string text(card.size(), ' ');
        std::ranges::transform(card, text.begin(), ascii);
        const bsc::SignOn fields = *bsc::SignOn::from(text);
        const auto matches = [](const std::string& wanted, const std::string& given) {
            return wanted.empty() || wanted == given;
        };
        if (!fields.remote.starts_with("REMOTE") && !fields.remote.starts_with("RMT")) {
            return refuse("a sign-on card has REMOTEn or RMTn in column 16");
        }
        if (!matches(options_.password, fields.remotePassword) ||
            !matches(options_.linePassword, fields.linePassword)) {
            return refuse("wrong password");
        }
        remoteState_ = RemoteState::SignedOn;
        jobs_.setRemote({fields.remote});
        context_.log(fields.remote + " signed on");
        return true;
    }

    bool refuse(const std::string& why) {
        context_.log("sign-on refused: " + why);
        remoteState_ = RemoteState::Ending;
        return false;
    }

    void signOffIfDone() {
        if (remoteState_ != RemoteState::SigningOff || !idle()) return;
        context_.log(jobs_.remote().name + " signed off");
        remoteState_ = RemoteState::Ending;
        hangUp();
    }

    void hangUp() {
        context_.line.send(bsc::encode(bsc::FrameKind::Disconnect, link_.format()));
        context_.line.hangUp();
    }

    HostContext context_;
    const Options options_;
    JobQueue jobs_;
    bsc::LineControl link_;
    Timer pause_;
    RemoteState remoteState_ = RemoteState::Ending;
    bool textEnded_ = false;
    bsc::Event lastFailure_ = bsc::Event::GoodResponse;
};

}  // namespace

Options Options::of(const Settings& settings) {
    Style style = Style::Own;
    if (settings.is("announce", "jes2")) style = Style::Jes2;
    if (settings.is("announce", "hasp")) style = Style::Hasp;
    return {
        .translator = {bsc::formatFrom(settings).code, CodePage::named(settings.text("code-page"))},
        .limits = {static_cast<std::size_t>(settings.integer("block-size")),
                   static_cast<std::size_t>(settings.integer("records-per-block"))},
        .retryLimit = settings.integer("retry-limit"),
        .password = settings.text("password"),
        .linePassword = settings.text("line-password"),
        .remoteHasPunch = settings.on("punch"),
        .separatorPages = settings.on("separator-pages"),
        .style = style,
        .delay = std::chrono::seconds(settings.integer("host-delay"))};
}

HostKind kind() {
    return {
        .id = "rje",
        .summary = "Takes jobs from a 2780, runs them, and sends back their print and punch output",
        .settings = {framingSetting(), bsc::codeSetting(), codePageSetting(),
                     bsc::blockSizeSetting(), bsc::recordsPerBlockSetting(),
                     bsc::retryLimitSetting(),
                     bsc::passwordSetting(
                         "password", "the remote's password; with one, a sign-on must come first"),
                     bsc::passwordSetting("line-password", "the line's password, likewise"),
                     Setting::toggle("punch", true, "the remote has a punch"),
                     Setting::toggle("separator-pages", true,
                                     "print a page before and after each job"),
                     Setting::choice("announce", {"off", "jes2", "hasp"},
                                     "answer each JOB card with that system's operator message, "
                                     "and print its separators and step messages")
                         .titled("Host", "Announce jobs as"),
                     Setting::integer("host-delay", 0, 0, 3600,
                                      "seconds to wait before each transmission; HASP waits 4")
                         .titled("Host", "Seconds before each transmission")},
        .create = [](const HostContext& context) -> std::unique_ptr<Endpoint> {
            return std::make_unique<Host>(context);
        },
        .protocol = &bsc::protocol(),
        .takesRun = true};
}

}  // namespace multidrop::rje
