#include <utility>

#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/terminals/displaywriter/communication/communication_task.h"
#include "core/terminals/displaywriter/communication/send_conversions.h"
#include "core/terminals/displaywriter/workstation/common_pages.h"
#include "core/terminals/displaywriter/workstation/menu.h"

namespace multidrop::displaywriter {
namespace {

// A text file's page may be longer than the 999 lines of Figure 9.
Settings rangeSettings(const SendRange& range) {
    constexpr long most = Diskette::maxDocumentSize;
    return Settings({Setting::integer("Send From Page", range.fromPage, 0, most, ""),
                     Setting::integer("Send From Line", range.fromLine, 1, most, ""),
                     Setting::integer("Send Through Page", range.throughPage, 0, most, "")});
}

std::string lackingText(std::size_t count) {
    if (count == 0) return {};
    return " " + counted(count, "character") + (count == 1 ? " was" : " were") +
           " not in the line code.";
}

}  // namespace

void CommunicationTask::checkCanSendDocument() const {
    if (document_) throw Error::failed(document_->name() + " is being sent.");
    if (!onLine()) throw Error::failed("A document can be sent only ON-LINE.");
    if (!control_->takesDocument()) {
        throw Error::failed("A document can be sent only by the originating station.");
    }
}

void CommunicationTask::sendDocument(const std::string& name) {
    startDocument({name, convertedForSending(station_.diskette.text(name), format_), {}});
}

void CommunicationTask::startDocument(DocumentSend document) {
    checkCanSendDocument();
    document_ = std::move(document);
    lacking_ = 0;
    pacer_.reset();
    stoppedDocument_.clear();
    viewport_.move(Function::BoundaryDown);
    feedDocument();
    station_.refresh();
}

void CommunicationTask::toggleDocumentSend() {
    if (document_) return stopDocument(false);
    checkCanSendDocument();
    const std::string& current = station_.diskette.current();
    documentPrompt_ =
        askForDocument(station_, stoppedDocument_.empty() ? current : stoppedDocument_,
                       [this](const std::string& name) { chooseRange(name); });
}

// Figure 9.
void CommunicationTask::chooseRange(const std::string& name) {
    const auto text = std::make_shared<const std::u32string>(
        convertedForSending(station_.diskette.text(name), format_));
    const auto range = std::make_shared<Settings>(
        rangeSettings(name == stoppedDocument_ ? stoppedAt_ : SendRange{}));
    const auto start = [=, this] {
        startDocument({name,
                       *text,
                       {range->integer("Send From Page"), range->integer("Send From Line"),
                        range->integer("Send Through Page")}});
        station_.close();
    };
    station_.open(menuPage(station_, [=] {
        const Options options(
            *range, [range](const Assignment& change) { range->set(change.first, change.second); });
        const auto item = [&](const std::string& label, std::string possible) {
            return options.typed(label, label, std::move(possible));
        };
        return Menu{.title = "SEND DOCUMENT",
                    .items = {item("Send From Page", "0 = First Page,\n1 - 9999"),
                              item("Send From Line", "1 - 999"),
                              item("Send Through Page", "0 = Last Page,\n1 - 9999")},
                    .hint = "Press ‹Return› to send, or first type an item's letter to change it.",
                    .finished = start,
                    .decorate = [name](DisplayImage& image) { image.document = name; }};
    }));
}

// One line at most is on its way at a time, so that the place where it stops is known.
void CommunicationTask::feedDocument() {
    if (!document_ || !onLine() || !station_.link.drained()) return;
    document_->confirm();
    if (document_->done()) return stopDocument(false);
    if (documentTurn_.running() || pacer_.holding() || station_.link.stoppedByXOff() ||
        !control_->canSend())
        return;

    const Settings& settings = station_.context.settings;
    for (int batch = settings.pace() == Pace::Real ? 1 : 256; batch > 0 && !document_->done();
         --batch) {
        const Code code = document_->take();
        const LineControl::Sent sent = send(code);
        const bool unsent = sent == LineControl::Sent::Nothing && code != control::ff;
        if (unsent || sent == LineControl::Sent::Replaced) ++lacking_;
        if (sent == LineControl::Sent::LineEnd || pacer_.holding()) break;
    }
    documentTurn_.start(0us, [this] { feedDocument(); });
}

void CommunicationTask::stopDocument(bool cut) {
    if (!document_) return;
    if (!cut) document_->confirm();
    documentTurn_.stop();
    if (!cut && document_->done()) {
        station_.say(document_->name() + " is sent." + lackingText(lacking_));
    } else {
        stoppedDocument_ = document_->name();
        stoppedAt_ = document_->remainder();
        station_.say("Sending stopped at page " + std::to_string(stoppedAt_.fromPage) + ", line " +
                     std::to_string(stoppedAt_.fromLine) + "." + lackingText(lacking_));
    }
    document_.reset();
}

void CommunicationTask::toggleHistoryStore() {
    if (store_) return stopHistory();
    if (!station_.link.enabled()) throw Error::failed("Press COMM START before HISTORY STORE.");
    // What arrives while the operator answers is after the cursor, and so is stored too.
    const auto start = [this, from = viewport_.cursor()](std::string_view name) {
        store_.emplace(station_.diskette, name);
        station_.documentInUse = lastStored_ = store_->name();
        unstored_ = history_.codesFrom(std::max(from, {history_.firstRow(), 0}));
        flushHistory();
    };
    storePrompt_ = askForName(
        station_, "Name the document to store the session in; one that exists is added to.",
        lastStored_, start);
}

void CommunicationTask::flushHistory() {
    if (!store_ || unstored_.empty()) return;
    try {
        store_->store(unstored_);
    } catch (const Error& error) {
        store_.reset();
        station_.documentInUse.clear();
        station_.alarm.strike();
        station_.say(std::string("History Store stopped: ") + error.what());
    }
    unstored_.clear();
}

void CommunicationTask::stopHistory() {
    flushHistory();
    store_.reset();
    station_.documentInUse.clear();
}

}  // namespace multidrop::displaywriter
