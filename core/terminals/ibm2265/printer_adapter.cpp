#include "core/terminals/ibm2265/printer_adapter.h"

#include <algorithm>
#include <utility>

namespace multidrop::ibm2265 {

using namespace polled;

namespace {

constexpr std::size_t capacity = 240;

}  // namespace

PrinterAdapter::PrinterAdapter(const Context& context, const Features& features,
                               const DisplayBuffer& display, std::function<void()> displayPrinted)
    : display_(display),
      displayPrinted_(std::move(displayPrinted)),
      printer_(context.settings, features, [this] { resume(); }),
      stroke_(context.clock) {
    printer_.paper().setBacklog([this](Paper& scrap) {
        const auto transfer = std::ranges::find(transfers_, Source::Buffer, &Transfer::source);
        for (const char code : buffer_.substr(transfer == transfers_.end() ? 0 : transfer->next)) {
            printer_.printOn(scrap, code);
        }
    });
}

bool PrinterAdapter::busy() const {
    return std::ranges::find(transfers_, Source::Buffer, &Transfer::source) != transfers_.end();
}

// Figures 7 and 12: not ready comes before busy, and either sets Printer Request.
std::optional<Response> PrinterAdapter::refusal() {
    request_ = !printer_.ready() || busy();
    if (!request_) return std::nullopt;
    return printer_.ready() ? Response::finalEot() : Response::finalNak();
}

Response PrinterAdapter::poll(char address) {
    return refusal().value_or(Response::message(address, {}));
}

std::optional<Response> PrinterAdapter::answerRequest(char address) {
    if (!request_ || refusal()) return std::nullopt;
    return Response::message(address, {});
}

Response PrinterAdapter::select() {
    return refusal().value_or(Response::ready());
}

void PrinterAdapter::store(Character character) {
    if (block_.size() <= capacity) block_ += stored(character.code);
}

// Write Printer, notes 1 and 2: an error or an overrun is reported only when the block ends.
Response PrinterAdapter::endBlock(BlockCheck check) {
    const Text block = std::exchange(block_, {});
    lastCheck_ = check;
    if (check == BlockCheck::Bad) return Response::sendAgain();
    buffer_ += block;
    if (buffer_.size() <= capacity) {
        // Any block may be a message's last.
        if (printer_.paper().secure(OutputPart::Safety::Synced)) return Response::ready();
        printer_.takePaperOut();
    }
    buffer_.clear();
    return Response::finalEot();
}

// Operation with 1053 Printer: an error inhibits the whole message, which the program sends again.
void PrinterAdapter::deselect(Ending ending) {
    block_.clear();
    if (lastCheck_ == BlockCheck::Bad || ending == Ending::MidBlock) buffer_.clear();
    if (buffer_.empty()) return;
    transfers_.push_back({Source::Buffer});
    resume();
}

void PrinterAdapter::printDisplay() {
    transfers_.push_back({Source::Display});
    resume();
}

std::optional<int> PrinterAdapter::stopPrintingDisplay() {
    const auto transfer = std::ranges::find(transfers_, Source::Display, &Transfer::source);
    if (transfer == transfers_.end()) return std::nullopt;
    const int next = transfer->next;
    transfers_.erase(transfer);
    return next == 0 ? std::nullopt : std::optional(next);
}

bool PrinterAdapter::noteParityError() {
    for (Transfer& transfer : transfers_) transfer.parityError = true;
    return !transfers_.empty();
}

void PrinterAdapter::powerOff() {
    transfers_.clear();
    buffer_.clear();
    request_ = false;
}

void PrinterAdapter::finish() {
    const auto transfer = std::ranges::find(transfers_, Source::Buffer, &Transfer::source);
    if (transfer == transfers_.end()) return;
    const Text rest = std::exchange(buffer_, {}).substr(transfer->next);
    transfers_.erase(transfer);
    for (const char code : rest) printer_.print(code);
}

void PrinterAdapter::resume() {
    if (!stroke_.running()) stroke_.start(0us, [this] { strike(); });
}

void PrinterAdapter::strike() {
    if (transfers_.empty() || !printer_.ready()) return;
    Transfer& transfer = transfers_.front();
    const Source source = transfer.source;
    Text strokes;
    bool last = false;
    if (source == Source::Display) {
        std::tie(strokes, last) = readDisplay(transfer.next);
    } else {
        strokes = buffer_.substr(transfer.next++, 1);
        last = transfer.next == std::ssize(buffer_);
    }
    if (last && transfer.parityError) strokes += checkSymbol;

    Duration time{};
    for (const char code : strokes) time += printer_.print(code);
    stroke_.start(time, [this] { strike(); });
    if (!last) return;
    transfers_.pop_front();
    if (source == Source::Display) return displayPrinted_();
    buffer_.clear();
}

// 2265-to-Printer Operation. The end of a display line returns the carrier, as an NL does.
std::pair<Text, bool> PrinterAdapter::readDisplay(int& position) const {
    const char code = display_.codes()[position];
    if (code == eom) return {{eom}, true};
    if (code == lf && display_.eomFollowsOnLine(position)) return {{lf, eom}, true};
    position += code == lf ? display_.restOfLine(position) : 1;
    const bool endsLine = code != lf && position % display_.columns() == 0;
    // With its EOM erased, the transfer ends with the screen.
    return {endsLine ? Text{code, lf} : Text{code}, position == DisplayBuffer::size};
}

}  // namespace multidrop::ibm2265
