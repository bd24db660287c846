#include "core/terminals/displaywriter/communication/communication_task.h"

#include <algorithm>
#include <utility>

#include "core/codes/text.h"

namespace multidrop::displaywriter {

using namespace startstop;

namespace {

Viewport::Style styleOf(const Configuration& configuration) {
    return {configuration.displayCodes, configuration.reverseVideo, configuration.overstrike};
}

}  // namespace

CommunicationTask::CommunicationTask(Workstation& station, StoredSetup stored, bool warm,
                                     Ended ended)
    : station_(station),
      ended_(ended),
      stored_(std::move(stored)),
      setup_(Setup::from(stored_.setup, stored_.modem, station.configuration)),
      format_(receiveFormat(stored_.format, station.configuration.overrides)),
      configuredFormat_(format_),
      history_(format_),
      viewport_(history_, styleOf(station.configuration)),
      pacer_(station.context.clock, station.configuration, [this] { resume(); }),
      documentTurn_(station.context.clock),
      flush_(station.context.clock) {
    station_.link.log = {.session = setup_};
    station_.link.enable(*this, setup_, warm);
}

CommunicationTask::~CommunicationTask() {
    stopHistory();
    station_.link.release(*this);
}

void CommunicationTask::continueOn(Workstation& successor) const {
    if (dynamic_cast<CommunicationTask*>(&successor.task()) == nullptr)
        successor.show(std::make_shared<CommunicationTask>(successor, stored_, true, ended_));
    static_cast<CommunicationTask&>(successor.task()).history_.takeRows(history_);
    if (store_) successor.say("History Store has stopped.");
    successor.refresh();
}

// What the operator has changed from the keyboard stays, unless its own setting has changed.
bool CommunicationTask::reconfigure(const Configuration& before) {
    const Configuration& now = station_.configuration;
    if (now.coding.givenMode && now.coding.givenMode != before.coding.givenMode) {
        stored_.setup = setupFor(*now.coding.givenMode);
    }
    const PageLayout format = receiveFormat(stored_.format, now.overrides);
    setup_ = Setup::from(stored_.setup, stored_.modem, now);
    const bool displayCodes = viewport_.style.displayCodes;
    viewport_.style = styleOf(now);
    if (now.displayCodes == before.displayCodes) viewport_.style.displayCodes = displayCodes;
    if (storedMarginsAndTabs(format) != storedMarginsAndTabs(configuredFormat_)) {
        format_ = configuredFormat_ = format;
        history_.alignCarrier();
    }
    if (now.prompt != before.prompt) pacer_.reset();
    station_.link.log.session = setup_;
    station_.link.change(setup_);
    return true;
}

bool CommunicationTask::onLine() const {
    return station_.link.status() == Link::Status::OnLine;
}

void CommunicationTask::established() {
    control_.reset();
    mask_ = {};
    escapes_ = {};
    pacer_.reset();
    code_ = LineCode::create(station_.link.coding());
    code_->setKeyboard(station_.graphics());
    watch_.emplace(station_.context.line, *code_);
    parityErrors_ = code_->parityError.connect(
        [this](Byte character) { station_.link.log.add(ErrorLog::Type::Parity, character); });
    control_ = (setup_.mode == Mode::Tty ? ttyControl : typewriterControl)(
        {.link = station_.link,
         .code = *code_,
         .clock = station_.context.line.timeOutClock(station_.context.clock),
         .configuration = station_.configuration,
         .setup = setup_,
         .format = format_,
         .show = [this](std::u32string_view codes, Origin origin) { show(codes, origin); },
         .interrupted = [this](bool cut) { stopDocument(cut); },
         .changed = [this] { resume(); }});
    control_->start();
}

void CommunicationTask::resume() {
    feedDocument();
    station_.refresh();
}

void CommunicationTask::lost() {
    stopDocument(true);
}

void CommunicationTask::received(ByteSpan bytes) {
    if (trace_) {
        record(trace_->characters(Origin::Received, bytes, *code_, false), Origin::Received);
    }
    decoded_.clear();
    watch_->bytesReceived(bytes);
    const bool tty = setup_.mode == Mode::Tty;
    if (tty && station_.configuration.dropsEscapes) {
        code_->decode(withoutEscapes(bytes), decoded_);
    } else {
        code_->decode(bytes, decoded_);
    }
    if (tty) watch_->codesReceived(decoded_, station_.link.echoplex());
    pacer_.received(decoded_);
    control_->receive(decoded_);
}

// A program writes UTF-8, in which bit 8 is no parity bit: each such character becomes one SUB.
Bytes CommunicationTask::withoutEscapes(ByteSpan bytes) {
    const bool utf8 =
        station_.context.line.traits().program && code_->coding().parity == Parity::Ignored;
    Bytes text;
    text.reserve(bytes.size());
    for (Byte byte : bytes) {
        if (utf8 && byte >= 0x80 && byte < 0xC0) continue;
        if (utf8 && byte >= 0xC0) byte = control::sub;
        if (!escapes_.skips(byte & 0x7FU)) text.push_back(byte);
    }
    return text;
}

LineControl::Sent CommunicationTask::send(Code code) {
    const LineControl::Sent sent = control_->send(code);
    if (sent == LineControl::Sent::Nothing) return sent;
    if (setup_.mode == Mode::Tty) watch_->codeSent(code);
    pacer_.sent(sent == LineControl::Sent::LineEnd, station_.link.echoplex());
    return sent;
}

// Error Detection: a character with no stop bit is deleted.
void CommunicationTask::damaged(Byte byte, bool framing) {
    const LineCode::Character character = code_->inspect(byte);
    std::pair error{ErrorLog::Type::Parity, StatusCode::ParityError};
    if (framing && character.badParity) {
        error = {ErrorLog::Type::ParityAndFraming, StatusCode::ParityAndFramingError};
    } else if (framing) {
        error = {ErrorLog::Type::Framing, StatusCode::FramingError};
    }
    station_.link.log.add(error.first, character.withoutParity);
    if (trace_) record(trace_->status(error.second, character.withoutParity), Origin::Received);
    if (framing) return;
    decoded_.clear();
    code_->decodeDamaged(decoded_);
    control_->receive(decoded_);
}

void CommunicationTask::breakReceived() {
    control_->breakReceived();
    station_.refresh();
}

void CommunicationTask::transmitted(ByteSpan bytes) {
    if (!trace_) return;
    record(trace_->characters(Origin::Sent, bytes, *code_, suppressed(Origin::Sent)), Origin::Sent);
}

void CommunicationTask::noted(StatusCode code) {
    if (!trace_) return;
    const auto detail =
        code == StatusCode::DsrOff ? std::optional(station_.link.hardwareStatus()) : std::nullopt;
    record(trace_->status(code, detail), Origin::Received);
}

void CommunicationTask::show(std::u32string_view codes, Origin origin) {
    if (origin == Origin::Received && codes.find(control::stp) != std::u32string_view::npos) {
        station_.alarm.strike();
    }
    const bool hidden = suppressed(origin);
    mask_.follow(codes, origin);
    if (trace_) return;
    if (!hidden) return record(codes, origin);
    std::u32string substituted(codes);
    std::ranges::replace_if(
        substituted, [](Code code) { return code != U' ' && !isControl(code); }, control::sub);
    record(substituted, origin);
}

// Remote Controlled Output Suppression. What the display would hide under a mask is treated alike,
// so that History Store and the trace do not give it away.
bool CommunicationTask::suppressed(Origin origin) const {
    return control_->suppressing() ||
           (origin == Origin::Sent && viewport_.style.overstrike && mask_.covers());
}

void CommunicationTask::record(std::u32string_view codes, Origin origin) {
    if (origin == Origin::Received) {
        appendReceived(codes);
    } else {
        history_.append(codes, origin);
    }
    if (!store_) return;
    unstored_ += codes;
    if (!flush_.running()) flush_.start(0us, [this] { flushHistory(); });
}

// The screen is told of the text as it shows, so a tab is the blanks that it passed over.
void CommunicationTask::appendReceived(std::u32string_view codes) {
    std::string text;
    text.reserve(codes.size());
    std::size_t appended = 0;
    for (std::size_t i = 0; i < codes.size(); ++i) {
        const Code code = codes[i];
        if (code >= U' ' && code < control::del) {
            text += static_cast<char>(code);
        } else if (isNewLine(code) || code == control::lf) {
            text += '\n';
        } else if (isTab(code)) {
            history_.append(codes.substr(appended, i - appended), Origin::Received);
            appended = i;
            text.append(std::max(format_.nextTab(history_.column()) - history_.column(), 0), ' ');
        } else if (code == control::sub || !isControl(code)) {
            appendUtf8(text, code == control::sub ? DisplayImage::substitute : code);
        }
    }
    history_.append(codes.substr(appended), Origin::Received);
    station_.screen.noteArrival(text);
}

bool CommunicationTask::idle() const {
    return !document_ && (!onLine() || (station_.link.drained() && control_->idle()));
}

void CommunicationTask::draw(DisplayImage& image) {
    // Nothing is shown before it is stored.
    flushHistory();
    image.context = "Communication";
    if (onLine()) image.indicator = control_->indicator();
    if (document_) {
        image.document = document_->name();
        image.page = std::to_string(document_->page());
        image.line = std::to_string(document_->linesSent());
    }
    const auto field = [&](int column, const std::string& name, const std::string& value) {
        image.write(DisplayImage::headerRow,
                    image.write(DisplayImage::headerRow, column, name + ": "), value,
                    {.bright = true});
    };
    field(0, "Setup", std::string(trimmed(setup_.name + " " + protocolName(setup_.mode))));
    field(30, "History Store", store_ || !storePrompt_.expired() ? "ON" : "OFF");
    field(59, "Document Send", document_ || !documentPrompt_.expired() ? "ON" : "OFF");
    viewport_.draw(image);
}

std::string CommunicationTask::lock() const {
    const Link& link = station_.link;
    if (!link.enabled()) {
        return "The line is disconnected. COMM START (‹F2›) calls again; END (‹F10›) leaves the "
               "session.";
    }
    if (link.status() == Link::Status::Connected) return "Waiting for the remote carrier.";
    if (!onLine()) {
        const LineTraits line = station_.context.line.traits();
        if (line.absent) return "There is no line. Choose one, to go on line.";
        if (line.listens) return "Waiting for a call.";
        return link.calling() ? "Calling." : "No call is up. COMM START (‹F2›) places one.";
    }
    if (document_ && link.stoppedByXOff())
        return "The host has sent X-OFF. DOC SEND (‹F3›) stops the document.";
    if (document_ && pacer_.awaitingPrompt())
        return "Waiting for the host's prompt. DOC SEND (‹F3›) stops the document.";
    if (document_ && control_->canSend()) return "Sending a document. DOC SEND (‹F3›) stops it.";
    if (!control_->canSend()) return std::string(control_->advice());
    if (!viewport_.atEntryPoint()) return "Looking through the history. Press ‹End› to type again.";
    return {};
}

std::string CommunicationTask::hint() const {
    if (std::string why = lock(); !why.empty()) return why;
    if (station_.link.stoppedByXOff())
        return "The host has sent X-OFF, so what you type waits. BREAK (‹F1›) goes on without "
               "X-ON.";
    if (!watch_->parityHint().empty()) return watch_->parityHint();
    if (!control_->advice().empty()) return std::string(control_->advice());
    if (station_.context.line.traits().builtInHost) {
        return "Log on with any user ID and password, then type HELP. ‹F4› stores the session, "
               "‹F9› "
               "disconnects.";
    }
    return "Type a line and press ‹Return›. ‹F3› sends a document, ‹F4› stores the session, ‹F9› "
           "disconnects.";
}

}  // namespace multidrop::displaywriter
