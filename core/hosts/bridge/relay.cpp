#include "core/hosts/bridge/relay.h"

#include "core/codes/text.h"
#include "core/hosts/bridge/far_host.h"
#include "core/protocol/startstop/controls.h"

namespace multidrop::bridge {
namespace {

// A screen is written when the host seems to have finished, since each write interrupts the
// operator. Text that stops in the middle of a line is probably a prompt.
constexpr Duration quietAfterPrompt = 100ms;
constexpr Duration quietAfterLine = 400ms;
constexpr Duration longestWait = 1500ms;
// More than any screen holds.
constexpr std::size_t screenful = 1200;
// The host is made to wait while the operator is this far behind.
constexpr std::size_t maxBacklog = 16'384;
// A host that has left this much unread is sent no more.
constexpr std::size_t maxUnsent = 16'384;
constexpr std::string_view commandPrefix = "%%";

bool isCapital(char character) {
    return character >= 'A' && character <= 'Z';
}

// A letter stands for the control that it gives with CTRL. Every control also has its ASCII name.
std::optional<Byte> controlNamed(std::string_view name) {
    if (name.size() == 1 && isCapital(name[0])) return static_cast<Byte>(name[0] - '@');
    for (Byte code = 0; code <= startstop::control::del; ++code) {
        if (!name.empty() && startstop::acronym(code) == name) return code;
    }
    return std::nullopt;
}

}  // namespace

Relay::Relay(const HostContext& context, polling::Display& display)
    : context_(context), display_(display), pager_(display) {
    dial();
}

void Relay::dial() {
    line_.reset();
    state_ = State::Dialling;
    plainText_ = {};
    echo_.clear();
    awaitAnswer();
    line_ = context_.dialler->call(*this, {.rows = static_cast<int>(display_.rows),
                                           .columns = static_cast<int>(display_.columns)});
}

void Relay::awaitAnswer() {
    replyOwed_ = true;
    waitingSince_ = context_.clock.now();
}

void Relay::lineChanged(LineEvent event) {
    if (event == LineEvent::Connected) {
        state_ = State::Connected;
        context_.log(display_.drop.name() + " call connected");
    } else if (event == LineEvent::Disconnected && state_ != State::Ended) {
        ended();
    }
}

void Relay::ended() {
    const bool answered = std::exchange(state_, State::Ended) == State::Connected;
    context_.log(display_.drop.name() + (answered ? " call ended" : " call failed"));
    say((answered ? "THE CALL HAS ENDED. " : "THE HOST DOES NOT ANSWER. ") +
        display_.drop.sendKey() + " CALLS AGAIN.");
}

void Relay::holdHostIfBehind() {
    if (line_) line_->holdInput(pager_.backlog().size() > maxBacklog);
}

void Relay::receive(ByteSpan characters) {
    heardAt_ = context_.clock.now();
    if (pager_.backlog().empty() && !replyOwed_) waitingSince_ = heardAt_;
    for (const Byte received : characters) show(received);
    holdHostIfBehind();
}

void Relay::show(Byte received) {
    if (echo_.empty()) return plainText_.take(received, pager_.backlog());
    if (received == '\r' || received == 0) return;
    if (upperCase(char32_t{received}) == static_cast<Byte>(echo_.front())) {
        echo_.erase(0, 1);
        return;
    }
    // A password is not echoed.
    echo_.clear();
    if (received != '\n') plainText_.take(received, pager_.backlog());
}

void Relay::message(polled::TextView text) {
    if (text.starts_with(polled::etb)) text.remove_prefix(1);
    const std::string keyed = display_.drop.decode(text);
    const bool turnsPage = pager_.full() && trimmed(keyed).empty();
    if (!pager_.full()) plainText_.startLine();
    pager_.answered(keyed);
    awaitAnswer();
    if (turnsPage) return;
    if (state_ == State::Ended) return dial();
    if (state_ == State::Dialling) return say("STILL CALLING. THAT WAS NOT SENT.");
    if (keyed.starts_with(commandPrefix))
        return command(std::string_view(keyed).substr(commandPrefix.size()));
    sendLines(keyed);
}

void Relay::command(std::string_view line) {
    const std::string_view word = trimmed(line);
    if (line.starts_with(commandPrefix)) {
        sendLines(std::string(line));
    } else if (word == "BREAK") {
        pager_.backlog().clear();
        holdHostIfBehind();
        if (hostIsReading()) line_->sendBreak(250ms);
    } else if (word == "BYE") {
        pager_.backlog().clear();
        // Hanging up would wait for a host that never reads.
        line_.reset();
        ended();
    } else if (const auto control = controlNamed(word)) {
        if (hostIsReading()) line_->send(Bytes{*control});
    } else {
        say("USE %%BREAK, %%BYE, OR %%C FOR CONTROL-C. ALSO %%DEL, %%ESC.");
    }
}

void Relay::sendLines(std::string text) {
    if (!hostIsReading()) return;
    if (!text.ends_with('\n')) text += '\n';
    const FarHost farHost = farHostOf(context_, *line_);
    if (farHost.echoes) echo_ = text;
    std::string sent;
    for (const char character : text) {
        if (character == '\n') {
            sent += farHost.lineEnd;
        } else {
            sent += farHost.lowerCase && isCapital(character)
                        ? static_cast<char>(character - 'A' + 'a')
                        : character;
        }
    }
    line_->send(asBytes(sent));
}

bool Relay::hostIsReading() {
    if (line_->queued() < maxUnsent) return true;
    say("THE HOST IS NOT READING. THAT WAS NOT SENT.");
    return false;
}

void Relay::refuse(const std::string& why) {
    if (pager_.full()) pager_.answered({});
    say(why);
    replyOwed_ = true;
}

void Relay::say(const std::string& notice) {
    const std::string line = "\r*** " + notice + "\n";
    for (const Byte character : asBytes(line)) {
        plainText_.take(character, pager_.backlog());
    }
    heardAt_ = context_.clock.now() - quietAfterLine;
}

bool Relay::hasOutput() const {
    const std::string& backlog = pager_.backlog();
    if (pager_.full() || (backlog.empty() && !replyOwed_)) return false;
    const Duration now = context_.clock.now();
    if (backlog.size() >= screenful || now - waitingSince_ >= longestWait) return true;
    return !backlog.empty() &&
           now - heardAt_ >= (backlog.ends_with('\n') ? quietAfterLine : quietAfterPrompt);
}

polling::Screenful Relay::takeOutput() {
    replyOwed_ = false;
    const auto lines = pager_.fill();
    holdHostIfBehind();
    return {display_.layOut(lines)};
}

}  // namespace multidrop::bridge
