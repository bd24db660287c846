#include <deque>
#include <utility>

#include "core/codes/text.h"
#include "core/device/clock.h"
#include "core/hosts/kinds.h"
#include "core/hosts/timeshare/command_system.h"
#include "core/protocol/startstop/break_filter.h"
#include "core/protocol/startstop/line_code.h"
#include "core/protocol/startstop/protocol.h"

namespace multidrop::timeshare {
namespace {

using namespace startstop;
using namespace startstop::control;

constexpr std::size_t maxUnsent = 1U << 21U;
constexpr std::size_t maskWidth = 16;
// A 2741 sends STX as soon as it is connected; a TTY says nothing.
constexpr Duration waitForStx = 300ms;
constexpr Duration waitForAnswerBack = 2s;

// The host's end of one start-stop line: it turns characters into lines for the CommandSystem,
// and its replies into characters.
class TimeshareHost final : public Endpoint {
public:
    explicit TimeshareHost(const HostContext& context)
        : context_(context),
          coding_(CodingOptions::of(context.settings)),
          echoesAtFirst_(context.settings.on("echoplex")),
          timer_(context.clock) {
        useMode(coding_.givenMode.value_or(Mode::Tty));
    }

    void receive(ByteSpan characters) override {
        filter_.filter(
            characters, [this](ByteSpan data) { takeBytes(data); }, [this] { interrupt(); });
    }

    void lineChanged(LineEvent event) override {
        if (event == LineEvent::Connected) answer();
        if (event == LineEvent::Break) interrupt();
        if (event == LineEvent::Damaged) damaged_ = true;
        if (event == LineEvent::Drained) {
            sending_ = false;
            sendMore();
        }
        if (event == LineEvent::Disconnected) {
            timer_.stop();
            unsent_.clear();
            state_ = State::Down;
        }
    }

    bool idle() const override { return unsent_.empty() && !timer_.running(); }

private:
    // Listening is before the terminal's first character, which may show it to be a 2741.
    enum class State { Listening, Reading, ReadingSecret, ReadingIdentity, Closing, Down };
    // How far a 2741 is through its block.
    enum class Block { None, Open, LineEnded };

    bool tty() const { return code_->coding().mode == Mode::Tty; }
    bool hasBypass() const { return !code_->coding().isAscii(); }

    void useMode(Mode mode) {
        Coding coding = coding_.coding(mode);
        coding.host = coding.allCodes = true;
        code_ = LineCode::create(coding);
        filter_ = BreakFilter(context_.line.traits(), coding);
        // On `demo` the line runs at the terminal's speed.
        if (context_.line.traits().builtInHost) return;
        context_.line.setFormat(coding.format(coding_.baud.value_or(tty() ? 110 : 134.5)));
    }

    void answer() {
        useMode(coding_.givenMode.value_or(Mode::Tty));
        system_.emplace(context_);
        echo_ = echoesAtFirst_;
        sending_ = damaged_ = bypassed_ = inBlock_ = false;
        block_ = Block::None;
        line_.clear();
        state_ = State::Listening;
        // A raw 2741 has the line first, and is greeted once it has opened its block.
        if (!tty() && hasBypass()) return;
        timer_.start(coding_.givenMode ? 0us : waitForStx, [this] { greet(); });
    }

    void greet() {
        const State state = state_;
        context_.log(tty() ? "call from a TTY" : "call from a 2741");
        write(system_->greet(tty() ? "TTY" : "2741"));
        if (tty()) state_ = state;
    }

    // Returns whether the character was a 2741's STX.
    bool recognise(Byte first) {
        const auto typewriter = LineCode::create(coding_.coding(Mode::Ibm2741));
        const bool stx = !typewriter->coding().isAscii() && coding_.givenMode != Mode::Tty &&
                         typewriter->inspect(first).onLine == 0x16;
        const bool greeted = !timer_.running() && !hasBypass();
        state_ = State::Reading;
        timer_.stop();
        if (stx) {
            unsent_.clear();
            context_.line.discardOutput();
            useMode(Mode::Ibm2741);
            inBlock_ = false;
            // A break takes the line from the terminal.
            context_.line.sendBreak(200ms);
        }
        if (stx || !greeted) greet();
        return stx;
    }

    void takeBytes(ByteSpan bytes) {
        if (state_ == State::Listening && recognise(bytes.front())) bytes = bytes.subspan(1);
        if (state_ >= State::Closing || bytes.empty()) return;
        std::u32string codes;
        if (std::exchange(damaged_, false)) {
            code_->decodeDamaged(codes);
            bytes = bytes.subspan(1);
        }
        code_->decode(bytes, codes);
        for (const Code code : codes) {
            // A caller who reads none of the replies is not listened to.
            if (state_ >= State::Closing || unsent_.size() > maxUnsent) break;
            tty() ? takeFromTty(code) : takeFrom2741(code);
        }
        sendMore();
    }

    void takeFromTty(Code code) {
        if (code == nl) return;  // the LF after a CR
        const bool ends = code == cr || code == lf;
        if (state_ == State::ReadingIdentity) {
            // An answer-back may hold line ends of its own, so only silence ends it.
            if (!isControl(code)) edit(code);
            return timer_.start(waitForAnswerBack / 4, [this] { endLine(); });
        }
        if (echo_ && (ends || state_ != State::ReadingSecret)) unsent_.push_back(ends ? nl : code);
        if (code == 0x03) return interrupt();
        ends ? endLine() : edit(code);
    }

    void takeFrom2741(Code code) {
        if (code != circleC) {
            block_ = isNewLine(code) || isPageEnd(code) ? Block::LineEnded : Block::Open;
            return edit(code);
        }
        const Block block = std::exchange(block_, Block::None);
        if (block == Block::LineEnded || state_ == State::ReadingIdentity) return endLine();
        // Line Abort. An EOT by itself is a CMC's answer to a break.
        if (block == Block::Open) interrupt();
    }

    void edit(Code code) {
        // One character too many marks the line as too long, whatever follows.
        if (line_.size() > CommandSystem::longestLine) return;
        if (code == bs) {
            if (!line_.empty()) line_.pop_back();
        } else if (code == sub) {
            edit(U'?');
        } else if (!isLineSignal(code) && (!isControl(code) || code == ht || code == ff)) {
            line_ += code;
        }
    }

    void endLine() {
        timer_.stop();
        const bool answerBack = tty() && state_ == State::ReadingIdentity;
        if (answerBack && !line_.empty()) unsent_.push_back(nl);
        write(system_->take(toUtf8(std::exchange(line_, {}))));
    }

    void interrupt() {
        if (state_ >= State::Closing) return;
        timer_.stop();
        unsent_.clear();
        line_.clear();
        write(system_->attention());
    }

    // A terminal with no print inhibit types its password on a patch of struck-over letters.
    std::u32string concealment() const {
        if (hasBypass()) return {bypass};
        if (tty() && echo_) return {};
        std::u32string mask{nl};
        for (const Code letter : {U'M', U'W', U'X'}) {
            mask.append(maskWidth, letter).append(tty() ? 1 : maskWidth, tty() ? cr : bs);
        }
        return mask;
    }

    void write(const Reply& reply) {
        using Then = Reply::Then;
        std::u32string codes;
        // After a break the terminal is still inside the block that was cut short.
        if (!inBlock_ || !unsent_.empty()) codes += circleD;
        if (std::exchange(bypassed_, reply.then == Then::ReadSecret)) codes += restore;
        for (const Code code : fromUtf8(reply.text)) {
            codes += code == U'\n' ? nl : (isLineSignal(code) ? U'?' : code);
        }
        state_ = reply.then == Then::HangUp ? State::Closing : State::Reading;
        if (reply.then == Then::EchoOn || reply.then == Then::EchoOff) {
            echo_ = reply.then == Then::EchoOn;
        } else if (reply.then == Then::ReadSecret) {
            state_ = State::ReadingSecret;
            codes += concealment();
        } else if (reply.then == Then::AskIdentity) {
            state_ = State::ReadingIdentity;
            codes += tty() ? enq : identify;
            if (!hasBypass()) timer_.start(waitForAnswerBack, [this] { endLine(); });
        }
        unsent_.insert(unsent_.end(), codes.begin(), codes.end());
        unsent_.push_back(circleC);
        sendMore();
    }

    // A few characters at a time, so that a break cuts a long reply short.
    void sendMore() {
        if (sending_) return;
        const std::size_t piece = context_.settings.pace() == Pace::Real ? 4 : 256;
        Bytes bytes;
        for (; !unsent_.empty() && bytes.size() < piece; unsent_.pop_front()) {
            inBlock_ = unsent_.front() != circleC;
            code_->encode(unsent_.front(), bytes);
        }
        sending_ = !bytes.empty();
        if (sending_) return context_.line.send(bytes);
        if (state_ != State::Closing) return;
        // A cable has no call to end, and waits for the next user.
        if (context_.line.traits().localPort) return answer();
        state_ = State::Down;
        context_.line.hangUp();
    }

    HostContext context_;
    const CodingOptions coding_;
    const bool echoesAtFirst_;
    std::unique_ptr<LineCode> code_;
    BreakFilter filter_;
    std::optional<CommandSystem> system_;
    State state_ = State::Down;
    Block block_ = Block::None;
    std::u32string line_;
    std::deque<Code> unsent_;
    bool echo_ = false;
    bool sending_ = false;
    bool damaged_ = false;
    bool bypassed_ = false;
    bool inBlock_ = false;
    Timer timer_;
};

}  // namespace

HostKind kind() {
    std::vector<Setting> settings{
        Setting::choice("mode", {"auto", "tty", "2741"},
                        "the terminal; auto knows a 2741 by its STX, so only with framing=raw"),
        Setting::text("password", "", "what every user must give; if empty, any will do",
                      Setting::Kind::Secret),
        Setting::toggle("echoplex", false, "TTY: echo what is typed")};
    for (Setting& setting : codingSettings()) {
        if (setting.name != "line-end") settings.push_back(std::move(setting));
    }
    return {.id = "timeshare",
            .summary = "A time-sharing system for a TTY or a 2741, with files and arithmetic.",
            .settings = std::move(settings),
            .create = [](const HostContext& context) -> std::unique_ptr<Endpoint> {
                return std::make_unique<TimeshareHost>(context);
            },
            .protocol = &protocol()};
}

}  // namespace multidrop::timeshare
