#include "core/terminals/cdc730/controlware/card_monitor.h"

#include "core/protocol/bsc/sign_on.h"

namespace multidrop::cdc730 {
namespace {

constexpr std::size_t buffers = 2;

std::string inColumn(std::size_t index) {
    return " in column " + std::to_string(index + 1);
}

// 3.3.3. SYN is added to the manual's list, since the far end would drop it unnoticed.
std::string_view forbiddenName(Byte character, const bsc::Controls& c) {
    if (character == c.us) return "US";
    if (character == c.etb) return "ETB";
    if (character == c.eot) return "EOT";
    if (character == c.nak) return "NAK";
    if (character == c.enq) return "ENQ";
    if (character == c.syn) return "SYN";
    return {};
}

}  // namespace

bool CardMonitor::read(const Options& options) {
    Reader& reader = hardware_.reader;
    while (full_.size() < buffers && !reader.busy()) {
        if (!reader.ready()) {
            const bool ended = inText_ && options.endOfFile && reader.atEndOfFile();
            if (ended || !filling_.records.empty()) close(ended);
            return true;
        }
        const Card card = hardware_.hopper.next();
        if (options.autoTurnaround && card.length() == 0) {
            turnAround();
            continue;
        }
        std::optional<Bytes> record = recordOf(card, options);
        if (!record) return false;
        // JES2 throws away whatever shares a block with a sign-on card.
        const bool alone = bsc::isSignOnCard(card.ebcdic(0));
        const bool fits = !alone && filling_.transparent == options.transparent &&
                          filling_.hasRoomFor(record->size(), options.limits);
        if (fits || filling_.records.empty()) {
            add(std::move(*record), alone, options);
        } else {
            close(false);
        }
    }
    return true;
}

std::optional<Bytes> CardMonitor::recordOf(const Card& card, const Options& options) {
    const bsc::Controls& controls = bsc::controlsOf(options.translator.code());
    const bool ebcdic = options.translator.code() == bsc::Code::Ebcdic;
    Bytes record(Card::width);
    bool plain = true;
    for (std::size_t i = 0; i < Card::width; ++i) {
        auto code = hollerith::toEbcdic(card.columns[i]);
        if (code && !ebcdic) code = options.translator.toLine(*code);
        if (!code) {
            hardware_.reader.reject("the punch " + hollerith::describe(card.columns[i]) +
                                    inColumn(i) + " has no " + (ebcdic ? "EBCDIC" : "ASCII") +
                                    " code");
            return std::nullopt;
        }
        record[i] = *code;
        if (options.transparent || *code >= controls.blank) continue;
        plain = false;
        if (*code != controls.em && *code != controls.etx) continue;
        record.resize(i + 1);
        break;
    }
    if (!plain && !checkText(record, controls)) return std::nullopt;
    const bool whole = record.size() == Card::width && card.length() < Card::width;
    if (options.automaticEm && !options.transparent && whole) {
        record.resize(card.length());
        record.push_back(controls.em);
    }
    return record;
}

bool CardMonitor::checkText(ByteSpan record, const bsc::Controls& controls) {
    for (std::size_t i = 0; i < record.size(); ++i) {
        const std::string_view name = forbiddenName(record[i], controls);
        if (name.empty()) continue;
        hardware_.reader.reject("the " + std::string(name) + inColumn(i) +
                                " can be sent only as transparent text");
        return false;
    }
    return true;
}

void CardMonitor::add(Bytes record, bool alone, const Options& options) {
    if (empty()) beforeText_ = acknowledged_;
    hardware_.reader.feed();
    const bsc::Controls& controls = bsc::controlsOf(options.translator.code());
    const bool punchedEtx = !options.transparent && record.back() == controls.etx;
    // The ETX ends the block instead, and an EM keeps the card from being empty.
    if (punchedEtx) record.pop_back();
    if (record.empty()) record.push_back(controls.em);
    inText_ = true;
    filling_.transparent = options.transparent;
    filling_.records.reserve(options.limits.records);
    filling_.records.push_back(std::move(record));
    const bool ended = punchedEtx || (options.endOfFile && hardware_.hopper.empty());
    if (ended || alone) close(ended);
}

// 3.2.1: the blank card is not sent, and the punch waits for the operator.
void CardMonitor::turnAround() {
    hardware_.reader.feed();
    hardware_.reader.drive().stop();
    if (hardware_.punch) hardware_.punch->mechanism().stop();
    if (inText_) close(true);
}

void CardMonitor::close(bool endsText) {
    filling_.endsText = endsText;
    full_.push_back(std::exchange(filling_, {}));
    inText_ = !endsText;
}

void CardMonitor::acknowledged() {
    if (full_.empty()) return;
    acknowledged_ += full_.front().records.size();
    const bool ended = full_.front().endsText;
    full_.pop_front();
    if (ended && !empty()) beforeText_ = acknowledged_;
}

std::size_t CardMonitor::clear() {
    std::size_t cards = filling_.records.size();
    for (const bsc::Block& block : full_) cards += block.records.size();
    full_.clear();
    filling_ = {};
    inText_ = false;
    return cards;
}

}  // namespace multidrop::cdc730
