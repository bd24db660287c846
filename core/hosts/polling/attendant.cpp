#include "core/hosts/polling/attendant.h"

#include <algorithm>

#include "core/codes/text.h"

namespace multidrop::polling {

using namespace polled;
using Outcome = Channel::Outcome;

namespace {

constexpr int mostRetries = 3;
// Printer Request can be lost with a spoilt poll, so the printer is also tried this often.
constexpr Duration printerRetry = 20s;

Display displayOf(Drop drop, const Settings& settings) {
    if (drop.isIbm()) {
        return settings.is("format", "12x80") ? Display{drop, 12, 80} : Display{drop, 15, 64};
    }
    return {drop, static_cast<std::size_t>(settings.integer("lines")),
            static_cast<std::size_t>(settings.integer("columns")),
            settings.is("refresh", "50") ? sd1110Capacity : sd1110LeastCapacity};
}

std::string_view inWords(Outcome outcome) {
    switch (outcome) {
    case Outcome::NoResponse: return "no response";
    case Outcome::NotReady: return "NAK to the addressing sequence";
    case Outcome::Busy: return "EOT to the addressing sequence";
    case Outcome::TextNak: return "NAK to the text";
    case Outcome::Overflow: return "EOT to the text";
    default: return "an invalid response";
    }
}

Outcome failureOf(const Reply& reply) {
    return reply.kind == Reply::Kind::Silence ? Outcome::NoResponse : Outcome::InvalidResponse;
}

// An SD 1110's message without the line feeds that the terminal put in at the margin.
Text unfolded(TextView before, TextView message, std::size_t columns) {
    std::size_t column = before.size() - (before.rfind(lf) + 1);
    Text text;
    for (const char code : message) {
        if (code != lf || column != columns) text += code;
        column = code == lf ? 0 : column + 1;
    }
    return text;
}

// Whether an SD 1110's memory still ends as the host left it.
bool endsAlike(Text memory, Text written) {
    std::erase(memory, lf);
    std::erase(written, lf);
    const std::size_t length = std::min({memory.size(), written.size(), std::size_t{40}});
    return written.empty() ? memory.empty()
                           : written.ends_with(memory.substr(memory.size() - length));
}

// What a 2265's operator has keyed so far, given the whole buffer.
Text keyedIn(TextView buffer, std::size_t columns) {
    const std::size_t start = buffer.find(som);
    if (start == Text::npos) return {};
    Text keyed;
    for (std::size_t at = start + 1; at < buffer.size() && buffer[at] != eom; ++at) {
        keyed += buffer[at];
        if (buffer[at] == lf) at += columns - at % columns - 1;
    }
    return Text(trimmedRight(keyed));
}

}  // namespace

Attendant::Attendant(const HostContext& context, Channel& channel, Drop drop,
                     Application& application)
    : context_(context),
      channel_(channel),
      display_(displayOf(drop, context.settings)),
      lineAddressing_(context.settings.on("line-addressing")) {
    log("on line");
    session_ = application.open(display_);
}

void Attendant::visit(Done done) {
    done_ = std::move(done);
    visit_ = Visit::Empty;
    // A 2265 that missed its acknowledgment would send the message twice; a write ends that.
    // An SD 1110 takes no write while it has a message.
    if (unwritten_ && drop().isIbm()) return write();
    poll();
}

void Attendant::visit(const Reply& toPoll, Done done) {
    done_ = std::move(done);
    polled(toPoll);
}

void Attendant::poll() {
    Address address = drop().address;
    if (!display_.printing.empty()) address.device = generalAddress;
    awaitingMessage_ = true;
    channel_.fetch(address, Command::Poll, DataAdapter::lineTimeout,
                   [this](const Reply& reply) { polled(reply); });
}

void Attendant::polled(const Reply& reply) {
    if (reply.kind == Reply::Kind::Eot) return output();
    if (reply.kind != Reply::Kind::Message) return fail("poll", failureOf(reply));
    if (reply.device == drop().address.device) {
        channel_.end(Channel::Ending::StxEot);
        accept(reply.text);
        return output();
    }
    if (reply.device != printerBeside(drop().address).device) {
        return fail("poll", Outcome::InvalidResponse);
    }
    printAt_ = {};
    print();
}

bool Attendant::takeLate(const Reply& reply) {
    if (drop().isIbm() || !awaitingMessage_ || reply.device != drop().address.device) return false;
    accept(reply.text);
    return true;
}

void Attendant::accept(TextView text) {
    visit_ = Visit::Traffic;
    failures_ = 0;
    turn_ = Turn::Host;
    awaitingMessage_ = false;
    unwritten_.reset();
    keyed_.clear();
    if (text.ends_with(can)) {
        onScreen_.reset();
        log("sent a message that ended in CAN");
        return session_->refuse("PARITY ERROR IN THE TERMINAL. KEY THE MESSAGE AGAIN.");
    }
    if (onScreen_ && drop().isIbm()) std::ranges::replace(*onScreen_, som, ' ');
    const bool folds = !drop().isIbm() && onScreen_;
    const Text message = folds ? unfolded(*onScreen_, text, display_.columns) : Text(text);
    if (onScreen_) *onScreen_ += text;
    session_->message(message);
}

void Attendant::output() {
    if (unwritten_) return write();
    if (!session_->hasOutput()) return turn_ == Turn::Host && drop().isIbm() ? hold() : print();
    if (turn_ == Turn::Operator) return look();
    if (turn_ == Turn::Keying) return finish();
    unwritten_ = session_->takeOutput();
    unwritten_->text += std::exchange(keyed_, {});
    write();
}

// A write that ends with EOT leaves a 2265's keyboard locked.
void Attendant::hold() {
    channel_.write(drop().address, Command::Write, {}, Channel::Ending::Eot,
                   [this](Outcome outcome) {
                       if (outcome != Outcome::Done) return fail("write", outcome);
                       turn_ = Turn::Held;
                       finish();
                   });
}

// Output that the operator did not ask for must not destroy what they are keying.
void Attendant::look() {
    visit_ = Visit::Traffic;
    awaitingMessage_ = false;
    channel_.fetch(drop().address, Command::Read, DataAdapter::lineTimeout,
                   [this](const Reply& reply) { looked(reply); });
}

void Attendant::looked(const Reply& reply) {
    if (reply.kind != Reply::Kind::Message) return fail("read", failureOf(reply));
    channel_.end(Channel::Ending::Eot);
    if (drop().isIbm()) {
        // The keyboard is locked now, but ENTER may have been pressed just before.
        keyed_ = keyedIn(reply.text, display_.columns);
        onScreen_.reset();
        turn_ = Turn::Held;
        return poll();
    }
    if (reply.text.empty()) onScreen_.reset();
    const bool untouched = !onScreen_ || endsAlike(reply.text, *onScreen_);
    turn_ = untouched ? Turn::Host : Turn::Keying;
    output();
}

void Attendant::write() {
    visit_ = Visit::Traffic;
    awaitingMessage_ = false;
    const Text& text = unwritten_->text;
    const bool addOn = onScreen_ && text.size() > onScreen_->size() && text.starts_with(*onScreen_);
    channel_.write(drop().address, addOn ? Command::Write : Command::EraseWrite,
                   text.substr(addOn ? onScreen_->size() : 0),
                   drop().isIbm() ? Channel::Ending::StxEot : Channel::Ending::Eot,
                   [this, addOn](Outcome outcome) {
                       if (outcome == Outcome::Overflow && !addOn && !drop().isIbm()) shrink();
                       written(outcome);
                   });
}

// After a failure the whole screen is written again with Erase/Write.
void Attendant::written(Outcome outcome) {
    onScreen_.reset();
    if (outcome != Outcome::Done) return fail("write", outcome);
    const Screenful screen = *std::exchange(unwritten_, std::nullopt);
    turn_ = Turn::Operator;
    if (screen.text.starts_with(cf) || !screen.toFirstField.empty()) return goToFirstField(screen);
    onScreen_ = screen.text;
    finish();
}

// The SD 1110 has less memory than the settings say.
void Attendant::shrink() {
    display_.capacity = sd1110LeastCapacity;
    Text& text = unwritten_->text;
    const auto used = [&text] { return text.size() + std::ranges::count(text, lf); };
    while (used() > display_.capacity) text.erase(0, std::min(text.find(lf), text.size()) + 1);
}

// A form is still usable if this fails, so it is tried once.
void Attendant::goToFirstField(const Screenful& screen) {
    if (!drop().isIbm()) {
        // Table 5-4: a write leaves the cursor in the last field, and this puts it in the first.
        return channel_.fetch(drop().address, Command::Read, DataAdapter::lineTimeout,
                              [this](const Reply& reply) {
                                  if (reply.kind != Reply::Kind::Message) {
                                      return fail("read", failureOf(reply));
                                  }
                                  channel_.end(Channel::Ending::StxEot);
                                  finish();
                              });
    }
    if (!lineAddressing_) return finish();
    channel_.write(drop().address, Command::WriteLineAddress, screen.toFirstField,
                   Channel::Ending::StxEot, [this, screen](Outcome outcome) {
                       if (outcome == Outcome::Done) return finish();
                       if (outcome == Outcome::NoResponse) lineAddressing_ = false;
                       unwritten_ = screen;
                       fail("write line address", outcome);
                   });
}

void Attendant::print() {
    if (display_.printing.empty() || context_.clock.now() < printAt_) return finish();
    visit_ = Visit::Traffic;
    channel_.write(printerBeside(drop().address), Command::Write, display_.printing.front(),
                   Channel::Ending::Eot, [this](Outcome outcome) { printed(outcome); });
}

void Attendant::printed(Outcome outcome) {
    const Outcome before = std::exchange(printer_, outcome);
    printerSilences_ = outcome == Outcome::NoResponse ? printerSilences_ + 1 : 0;
    if (outcome == Outcome::Done) {
        display_.printing.pop_front();
    } else if (outcome == Outcome::Busy || outcome == Outcome::NotReady) {
        // Printer Request is set, and a general poll will say when the printer is free.
        printAt_ = context_.clock.now() + printerRetry;
        if (outcome == Outcome::NotReady && before != outcome) {
            log("the printer is not ready");
            session_->notify("THE PRINTER IS NOT READY. CHECK ITS POWER AND PAPER.");
        }
    } else {
        log("write printer: " + std::string(inWords(outcome)));
    }
    if (printerSilences_ > mostRetries) {
        printerSilences_ = 0;
        display_.printing.clear();
        session_->notify("NO PRINTER ANSWERS AT THIS TERMINAL.");
    }
    finish();
}

// Each visit is one attempt. A drop is given up only if the last of them drew no response.
void Attendant::fail(std::string_view what, Outcome outcome) {
    log(std::string(what) + ": " + std::string(inWords(outcome)));
    const bool gone = ++failures_ > mostRetries && outcome == Outcome::NoResponse;
    if (failures_ == mostRetries + 1 && !gone) log("three retries have failed; still trying");
    if (gone) log("off line after three retries");
    std::exchange(done_, {})(gone ? Visit::Gone : Visit::Confused);
}

void Attendant::finish() {
    failures_ = 0;
    std::exchange(done_, {})(visit_);
}

void Attendant::log(const std::string& event) const {
    context_.log(drop().name() + " " + event);
}

}  // namespace multidrop::polling
