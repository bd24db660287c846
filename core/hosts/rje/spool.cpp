#include "core/hosts/rje/spool.h"

#include <algorithm>
#include <utility>

namespace multidrop::rje {

void Spool::add(Report report) {
    size_ += report.lines.size() + report.cards.size();
    reports_.push_back(std::move(report));
}

void Spool::addMessage(Report message) {
    size_ += message.lines.size();
    const bool begun = sent_ > 0 || block_;
    const auto place = std::find_if(reports_.begin() + (begun ? 1 : 0), reports_.end(),
                                    [](const Report& report) { return !report.title.empty(); });
    reports_.insert(place, std::move(message));
}

const bsc::Block* Spool::next() {
    if (!block_ && !reports_.empty()) {
        const Report& report = reports_.front();
        if (sent_ == report.lines.size()) {
            const auto special = [](const Card::Codes& card) {
                return bsc::needsTransparency(card);
            };
            transparent_ = translator_.code() == bsc::Code::Ebcdic &&
                           std::ranges::any_of(report.cards, special);
        }
        block_ = sent_ < report.lines.size() ? printBlock(report) : punchBlock(report);
    }
    return block_ ? &*block_ : nullptr;
}

bool Spool::acknowledged() {
    const Report& report = reports_.front();
    const bsc::Block block = *std::exchange(block_, std::nullopt);
    if (sent_ >= report.lines.size() && transparent_ && !std::exchange(punchSelected_, true)) {
        return false;
    }
    sent_ += block.records.size();
    size_ -= block.records.size();
    if (sent_ == report.lines.size() + report.cards.size()) {
        reports_.pop_front();
        sent_ = 0;
        punchSelected_ = false;
    }
    return block.endsText;
}

void Spool::reselect() {
    block_.reset();
    punchSelected_ = false;
}

bsc::Block Spool::printBlock(const Report& report) const {
    bsc::Block block;
    std::size_t index = sent_;
    for (; index < report.lines.size(); ++index) {
        const Report::Line& line = report.lines[index];
        Bytes record = withEscape(bsc::escapeOf(line.carriage, translator_.code()), line.text);
        if (!block.hasRoomFor(record.size(), limits_)) break;
        block.records.push_back(std::move(record));
    }
    block.endsText = index == report.lines.size();
    return block;
}

// 3.2.2.3: transparent text cannot select the punch, so a block before it does.
bsc::Block Spool::punchBlock(const Report& report) const {
    const Byte escape = bsc::punchEscape(translator_.code());
    if (transparent_ && !punchSelected_) {
        return {.records = {{bsc::controlsOf(translator_.code()).esc, escape}}};
    }
    bsc::Block block{.transparent = transparent_};
    std::size_t index = sent_ - report.lines.size();
    for (; index < report.cards.size(); ++index) {
        const Card::Codes& card = report.cards[index];
        Bytes record = transparent_ ? Bytes(card.begin(), card.end()) : withEscape(escape, card);
        if (!block.hasRoomFor(record.size(), limits_)) break;
        block.records.push_back(std::move(record));
    }
    block.endsText = index == report.cards.size();
    return block;
}

// As JES2 does, it cuts trailing blanks, and sends an empty record as one blank.
Bytes Spool::withEscape(Byte escape, ByteSpan ebcdic) const {
    const bsc::Controls& controls = bsc::controlsOf(translator_.code());
    Bytes record = translator_.toLine(ebcdic);
    while (!record.empty() && record.back() == controls.blank) record.pop_back();
    if (record.empty()) record.push_back(controls.blank);
    record.insert(record.begin(), {controls.esc, escape});
    return record;
}

}  // namespace multidrop::rje
