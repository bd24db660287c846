#include "core/hosts/polling/drop_handler.h"

namespace multidrop::polling {

using namespace polled;
using Outcome = Channel::Outcome;

namespace {

// Printer Request can be lost with a spoilt poll, so the printer is also tried this often.
constexpr Duration printerRetry = 20s;

std::string_view inWords(Outcome outcome) {
    switch (outcome) {
    case Outcome::NoResponse: return "no response";
    case Outcome::DataCheck: return "a spoilt response";
    case Outcome::NotReady: return "NAK to the addressing sequence";
    case Outcome::Busy: return "EOT to the addressing sequence";
    case Outcome::TextNak: return "NAK to the text";
    case Outcome::Overflow: return "EOT to the text";
    default: return "an invalid response";
    }
}

}  // namespace

DropHandler::DropHandler(const HostContext& context, const LinePlan& plan, Channel& channel,
                         Drop drop, const Application& application)
    : context_(context),
      channel_(channel),
      display_(drop, plan),
      screen_(display_),
      lineAddressing_(plan.lineAddressing) {
    log("on line");
    dialogue_ = application(display_);
}

void DropHandler::visit(Done done) {
    done_ = std::move(done);
    visit_ = Visit::Empty;
    // A 2265 that missed its acknowledgment would send the message twice; a write ends that.
    // An SD 1110 takes no write while it has a message.
    if (unwritten_ && drop().isIbm()) return write();
    poll();
}

void DropHandler::visit(const Reply& toPoll, Done done) {
    done_ = std::move(done);
    polled(toPoll);
}

void DropHandler::poll() {
    Address address = drop().address;
    if (!display_.printing.empty()) address.device = generalAddress;
    awaitingMessage_ = true;
    channel_.fetch(address, Command::Poll, DataAdapter::lineTimeout,
                   [this](const Reply& reply) { polled(reply); });
}

void DropHandler::polled(const Reply& reply) {
    if (reply.kind == Reply::Kind::Eot) return output();
    // A 2265 offers its message again at the next poll. An SD 1110 waits, locked, for an answer.
    if (reply.kind == Reply::Kind::DataCheck && !drop().isIbm()) {
        refuse("THE MESSAGE WAS SPOILT ON THE LINE.");
    }
    if (reply.kind != Reply::Kind::Message) return fail("poll", Channel::failureOf(reply));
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

bool DropHandler::takeLate(const Reply& reply) {
    if (drop().isIbm() || !awaitingMessage_ || reply.device != drop().address.device) return false;
    accept(reply.text);
    return true;
}

void DropHandler::accept(TextView text) {
    visit_ = Visit::Traffic;
    failures_ = 0;
    if (text.ends_with(can)) {
        log("sent a message that ended in CAN");
        return refuse("PARITY ERROR IN THE TERMINAL.");
    }
    takeTurn();
    dialogue_->message(screen_.answered(text));
}

void DropHandler::refuse(const std::string& why) {
    takeTurn();
    screen_.forget();
    dialogue_->refuse(why + " KEY THE MESSAGE AGAIN.");
}

// The operator has sent a message, and waits for the answer.
void DropHandler::takeTurn() {
    turn_ = Turn::Host;
    awaitingMessage_ = false;
    unwritten_.reset();
    keyed_.clear();
}

void DropHandler::output() {
    if (unwritten_) return write();
    if (!dialogue_->hasOutput()) return turn_ == Turn::Host && drop().isIbm() ? hold() : print();
    if (turn_ == Turn::Operator) return readScreen();
    if (turn_ == Turn::Keying) return finish();
    unwritten_ = dialogue_->takeOutput();
    unwritten_->text += std::exchange(keyed_, {});
    write();
}

// A write that ends with EOT leaves a 2265's keyboard locked.
void DropHandler::hold() {
    channel_.write(drop().address, Command::Write, {}, Channel::Ending::Eot,
                   [this](Outcome outcome) {
                       if (outcome != Outcome::Done) return fail("write", outcome);
                       turn_ = Turn::Held;
                       finish();
                   });
}

// Output that the operator did not ask for must not destroy what they are keying.
void DropHandler::readScreen() {
    visit_ = Visit::Traffic;
    awaitingMessage_ = false;
    channel_.fetch(drop().address, Command::Read, DataAdapter::lineTimeout,
                   [this](const Reply& reply) { screenRead(reply); });
}

void DropHandler::screenRead(const Reply& reply) {
    if (reply.kind != Reply::Kind::Message) return fail("read", Channel::failureOf(reply));
    channel_.end(Channel::Ending::Eot);
    if (drop().isIbm()) {
        // The keyboard is locked now, but ENTER may have been pressed just before.
        keyed_ = display_.keyedIn(reply.text);
        screen_.forget();
        turn_ = Turn::Held;
        return poll();
    }
    if (reply.text.empty()) screen_.forget();
    turn_ = screen_.keyedInto(reply.text) ? Turn::Keying : Turn::Host;
    output();
}

void DropHandler::write() {
    visit_ = Visit::Traffic;
    awaitingMessage_ = false;
    const std::optional<Text> addition = screen_.additionFor(unwritten_->text);
    const bool wholeMemory = !addition && !drop().isIbm();
    channel_.write(drop().address, addition ? Command::Write : Command::EraseWrite,
                   addition.value_or(unwritten_->text),
                   drop().isIbm() ? Channel::Ending::StxEot : Channel::Ending::Eot,
                   [this, wholeMemory](Outcome outcome) {
                       if (outcome == Outcome::Overflow && wholeMemory)
                           display_.shrink(unwritten_->text);
                       written(outcome);
                   });
}

// After a failure the whole screen is written again with Erase/Write.
void DropHandler::written(Outcome outcome) {
    screen_.forget();
    if (outcome != Outcome::Done) return fail("write", outcome);
    const Screenful screen = *std::exchange(unwritten_, std::nullopt);
    turn_ = Turn::Operator;
    if (screen.text.starts_with(cf) || !screen.toFirstField.empty()) return goToFirstField(screen);
    screen_.written(screen.text);
    finish();
}

void DropHandler::goToFirstField(const Screenful& screen) {
    if (!drop().isIbm()) {
        // Table 5-4: a write leaves the cursor in the last field, and this puts it in the first.
        // The form is still usable if it fails, so it is tried once.
        return channel_.fetch(drop().address, Command::Read, DataAdapter::lineTimeout,
                              [this](const Reply& reply) {
                                  if (reply.kind != Reply::Kind::Message) {
                                      return fail("read", Channel::failureOf(reply));
                                  }
                                  channel_.end(Channel::Ending::StxEot);
                                  finish();
                              });
    }
    if (!lineAddressing_) return finish();
    constexpr std::string_view what = "write line address";
    auto written = [this, screen, what](Outcome outcome) {
        if (outcome == Outcome::Done) return finish();
        if (outcome == Outcome::NoResponse) lineAddressing_ = false;
        unwritten_ = screen;
        fail(what, outcome);
    };
    // Text with a line address overlays a spoilt copy of itself.
    channel_.write(drop().address, Command::WriteLineAddress, screen.toFirstField,
                   Channel::Ending::StxEot, std::move(written),
                   [this, what] { log(what, Outcome::TextNak); });
}

void DropHandler::print() {
    if (display_.printing.empty() || context_.clock.now() < printAt_) return finish();
    visit_ = Visit::Traffic;
    channel_.write(printerBeside(drop().address), Command::Write, display_.printing.front(),
                   Channel::Ending::Eot, [this](Outcome outcome) { printed(outcome); });
}

void DropHandler::printed(Outcome outcome) {
    const Outcome before = std::exchange(printer_, outcome);
    printerSilences_ = outcome == Outcome::NoResponse ? printerSilences_ + 1 : 0;
    if (outcome == Outcome::Done) {
        display_.printing.pop_front();
    } else if (outcome == Outcome::Busy || outcome == Outcome::NotReady) {
        // Printer Request is set, and a general poll will say when the printer is free.
        printAt_ = context_.clock.now() + printerRetry;
        if (outcome == Outcome::NotReady && before != outcome) {
            log("the printer is not ready");
            dialogue_->notify("THE PRINTER IS NOT READY. CHECK ITS POWER AND PAPER.");
        }
    } else {
        log("write printer", outcome);
    }
    if (printerSilences_ > maxRetries) {
        printerSilences_ = 0;
        display_.printing.clear();
        dialogue_->notify("NO PRINTER ANSWERS AT THIS TERMINAL.");
    }
    finish();
}

// Each visit is one attempt. A drop is given up only if the last of them drew no response.
void DropHandler::fail(std::string_view what, Outcome outcome) {
    log(what, outcome);
    const bool gone = ++failures_ > maxRetries && outcome == Outcome::NoResponse;
    if (failures_ == maxRetries + 1 && !gone) log("three retries have failed; still trying");
    if (gone) log("off line after three retries");
    std::exchange(done_, {})(gone ? Visit::Gone : Visit::Confused);
}

void DropHandler::finish() {
    failures_ = 0;
    std::exchange(done_, {})(visit_);
}

void DropHandler::log(std::string_view what, Outcome outcome) const {
    log(std::string(what) + ": " + std::string(inWords(outcome)));
}

void DropHandler::log(const std::string& event) const {
    context_.log(drop().name() + " " + event);
}

}  // namespace multidrop::polling
