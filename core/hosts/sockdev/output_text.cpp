#include "core/hosts/sockdev/output_text.h"

#include <algorithm>
#include <utility>

#include "core/media/card.h"

namespace multidrop::sockdev {
namespace {

constexpr bsc::Carriage noSpace{.spaces = 0};
constexpr bsc::Carriage singleSpace{.spaces = 1};
constexpr bsc::Carriage channelOne{.spaces = 0, .channel = 1};
constexpr std::size_t tabColumns = 8;

// A line that never ends is cut after so many print lines, or so many overprintings.
constexpr std::size_t maxFolds = 16;
constexpr std::size_t maxLinePasses = 16;

}  // namespace

void PrinterText::take(ByteSpan bytes, std::deque<Record>& records) {
    for (const Byte byte : bytes) {
        switch (byte) {
        case '\n': endLine(singleSpace, records); break;
        case '\f': skip(records); break;
        case '\r':
            if (passes_.size() == maxLinePasses) endLine(noSpace, records);
            if (!passes_.back().empty()) passes_.emplace_back();
            break;
        case '\t': do { put(ebcdicBlank, records);
            } while (passes_.back().size() % tabColumns != 0);
            break;
        // A file that is emptied while the emulator has it open starts with a hole of these.
        case 0: break;
        default:
            const Byte code = options_.codePage->toGuest(byte);
            put(CodePage::isGraphic(code) ? code : ebcdicBlank, records);
        }
    }
}

void PrinterText::flush(std::deque<Record>& records) {
    if (!lineIsEmpty()) {
        const std::size_t column = passes_.back().size() % options_.printLine;
        const bool full = column == 0 && !passes_.back().empty();
        endLine(full ? singleSpace : noSpace, records);
        passes_.back().assign(column, ebcdicBlank);
    }
    flushEndedLine(records);
}

void PrinterText::flushEndedLine(std::deque<Record>& records) {
    if (last_) records.push_back(*std::exchange(last_, std::nullopt));
}

void PrinterText::put(Byte ebcdic, std::deque<Record>& records) {
    if (passes_.back().size() == maxFolds * options_.printLine) endLine(singleSpace, records);
    passes_.back().push_back(ebcdic);
}

// Each print line's worth gets all its passes, so that an underscore stays under its letter.
void PrinterText::endLine(const bsc::Carriage& carriage, std::deque<Record>& records) {
    const std::size_t width = options_.printLine;
    std::size_t length = 1;
    for (const Bytes& pass : passes_) length = std::max(length, withoutTrailingBlanks(pass).size());
    for (std::size_t first = 0; first < length; first += width) {
        bool inked = false;
        for (const ByteSpan pass : passes_) {
            const ByteSpan rest = pass.subspan(std::min(first, pass.size()));
            const ByteSpan piece = withoutTrailingBlanks(rest.first(std::min(width, rest.size())));
            if (piece.empty()) continue;
            keep({{piece.begin(), piece.end()}, noSpace}, records);
            inked = true;
        }
        if (!inked) keep({}, records);
        last_->carriage = first + width < length ? singleSpace : carriage;
    }
    passes_.resize(1);
    passes_.back().clear();
}

// After a line's own LF, the skip takes the place of that space, as it did in the guest's command.
void PrinterText::skip(std::deque<Record>& records) {
    if (lineIsEmpty() && last_ && last_->carriage == singleSpace) {
        last_->carriage = channelOne;
        passes_.assign(1, {});
    } else {
        endLine(channelOne, records);
    }
    flushEndedLine(records);
}

void PrinterText::keep(Record record, std::deque<Record>& records) {
    if (last_) records.push_back(std::move(*last_));
    last_ = std::move(record);
}

bool PrinterText::lineIsEmpty() const {
    return std::ranges::all_of(passes_,
                               [](ByteSpan pass) { return withoutTrailingBlanks(pass).empty(); });
}

bool PunchText::take(ByteSpan bytes, std::deque<Record>& cards) {
    const auto endCard = [&] { cards.push_back({std::exchange(card_, {})}); };
    bool fitted = true;
    for (const Byte byte : bytes) {
        if (options_.punchCode == CardCode::Ebcdic) {
            card_.push_back(byte);
            if (card_.size() == Card::width) endCard();
        } else if (byte == '\n') {
            endCard();
        } else if (byte != '\r' && byte != 0) {
            if (card_.size() == Card::width) {
                fitted = false;
                endCard();
            }
            card_.push_back(options_.codePage->toGuest(byte));
        }
    }
    return fitted;
}

}  // namespace multidrop::sockdev
