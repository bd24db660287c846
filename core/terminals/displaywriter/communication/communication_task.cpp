#include "core/terminals/displaywriter/communication/communication_task.h"

#include <algorithm>
#include <utility>

#include "core/codes/text.h"

namespace multidrop::displaywriter {

using namespace startstop;

CommunicationTask::CommunicationTask(Workstation& station, Setup setup, PageLayout format,
                                     bool warm, Ended ended)
    : station_(station),
      ended_(ended),
      setup_(std::move(setup)),
      format_(std::move(format)),
      history_(format_),
      viewport_(history_, {.displayCodes = station.configuration.displayCodes,
                           .reverseVideo = station.configuration.reverseVideo,
                           .overstrike = station.configuration.overstrike}),
      documentPause_(station.context.clock),
      flush_(station.context.clock) {
    station_.link.log = {.session = setup_};
    station_.link.enable(*this, setup_, warm);
}

CommunicationTask::~CommunicationTask() {
    stopHistory();
    station_.link.release(*this);
}

bool CommunicationTask::onLine() const {
    return station_.link.status() == Link::Status::OnLine;
}

void CommunicationTask::established() {
    control_.reset();
    mask_ = {};
    code_ = LineCode::create(station_.link.coding());
    code_->setKeyboard(station_.graphics());
    parityErrors_ = code_->parityError.connect(
        [this](Byte character) { station_.link.log.add(ErrorLog::Type::Parity, character); });
    control_ = (setup_.mode == Mode::Tty ? ttyControl : typewriterControl)(
        {.link = station_.link,
         .code = *code_,
         .clock = station_.context.clock,
         .configuration = station_.configuration,
         .setup = setup_,
         .format = format_,
         .show = [this](std::u32string_view codes, Origin origin) { show(codes, origin); },
         .interrupted = [this](bool cut) { stopDocument(cut); },
         .changed =
             [this] {
                 feedDocument();
                 station_.refresh();
             }});
    control_->start();
}

void CommunicationTask::lost() {
    stopDocument(true);
}

void CommunicationTask::received(ByteSpan bytes) {
    if (trace_) {
        record(trace_->characters(Origin::Received, bytes, *code_, false), Origin::Received);
    }
    decoded_.clear();
    code_->decode(bytes, decoded_);
    control_->receive(decoded_);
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
    history_.append(codes, origin);
    if (origin == Origin::Received) {
        std::string text;
        text.reserve(codes.size());
        for (const Code code : codes) {
            if (code >= U' ' && code < control::del) {
                text += static_cast<char>(code);
            } else if (isNewLine(code) || code == control::lf) {
                text += '\n';
            } else if (code == control::sub || !isControl(code)) {
                appendUtf8(text, code == control::sub ? DisplayImage::substitute : code);
            }
        }
        station_.screen.noteArrival(text);
    }
    if (!store_) return;
    unstored_ += codes;
    if (!flush_.running()) flush_.start(0us, [this] { flushHistory(); });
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
        return "The line is disconnected. COMM START (F2) calls again; END (F10) leaves the "
               "session.";
    }
    if (link.status() == Link::Status::Connected) return "Waiting for the remote carrier.";
    if (!onLine()) {
        const LineTraits line = station_.context.line.traits();
        if (line.absent) return "There is no line. Choose one, to go on line.";
        if (line.listens) return "Waiting for a call.";
        return link.calling() ? "Calling." : "No call is up. COMM START (F2) places one.";
    }
    if (document_ && control_->canSend()) return "Sending a document. DOC SEND (F3) stops it.";
    if (!control_->canSend()) return std::string(control_->advice());
    if (!viewport_.atEntryPoint()) return "Looking through the history. Press End to type again.";
    return {};
}

std::string CommunicationTask::hint() const {
    if (std::string why = lock(); !why.empty()) return why;
    if (!control_->advice().empty()) return std::string(control_->advice());
    if (station_.context.line.traits().builtInHost) {
        return "Log on with any user ID and password, then type HELP. F4 stores the session, F9 "
               "disconnects.";
    }
    return "Type a line and press Return. F3 sends a document, F4 stores the session, F9 "
           "disconnects.";
}

}  // namespace multidrop::displaywriter
