#include "core/hosts/sockdev/output_queue.h"

#include <algorithm>
#include <utility>

#include "core/media/card.h"

namespace multidrop::sockdev {
namespace {

// The rest stays with the emulator, where it is safer.
constexpr std::size_t maxQueuedRecords = 64;
// Silence that ends a job whose END separator has come: within that page, and after it.
constexpr Duration gapInEndPage = 1s;
constexpr Duration gapAfterEndPage = 200ms;
// Between its separators, a job is given far longer than job-gap: a busy guest may pause.
constexpr Duration gapBetweenSeparators = 60s;

constexpr Byte escape = bsc::ebcdicControls.esc;
constexpr Byte selectPunch = bsc::punchEscape(bsc::Code::Ebcdic);

Bytes escaped(Byte selection, ByteSpan text) {
    Bytes record(2 + std::max<std::size_t>(text.size(), 1), ebcdicBlank);
    record[0] = escape;
    record[1] = selection;
    std::ranges::copy(text, record.begin() + 2);
    return record;
}

}  // namespace

bool OutputQueue::Stream::hasRoom() const {
    return records.size() < maxQueuedRecords;
}

void OutputQueue::Stream::endText() {
    silence.stop();
    if (std::exchange(open, false)) ends.push_back(gone + records.size());
}

OutputQueue::OutputQueue(const Options& options, Devices devices, Clock& clock,
                         std::function<void()> changed)
    : options_(options),
      devices_(std::move(devices)),
      changed_(std::move(changed)),
      printerText_(options),
      punchText_(options),
      print_(clock),
      punch_(clock) {}

void OutputQueue::fetch() {
    while (print_.hasRoom() && fetchPrint()) {
    }
    while (punch_.hasRoom() && fetchPunch()) {
    }
}

bool OutputQueue::fetchPrint() {
    const Bytes bytes = devices_.printer();
    if (bytes.empty()) return false;
    const std::size_t before = print_.records.size();
    printerText_.take(bytes, print_.records);
    follow(before);
    print_.open = true;
    const Duration gap = jobs_.pastEndPage() ? gapAfterEndPage
                         : jobs_.inEndPage() ? gapInEndPage
                                             : options_.jobGap;
    print_.silence.start(std::min(gap, options_.jobGap), [this] { printerSilent(); });
    return true;
}

bool OutputQueue::fetchPunch() {
    const Bytes bytes = devices_.punch();
    if (bytes.empty()) return false;
    if (!punchText_.take(bytes, punch_.records)) {
        devices_.report(
            "the host's punch gave a line of more than 80 columns; if it is not defined as ascii, "
            "set host-punch-code=ebcdic");
    }
    punch_.open = true;
    punch_.silence.start(options_.jobGap, [this] {
        if (punch_.hasRoom() && !fetchPunch()) punch_.endText();
        changed_();
    });
    return true;
}

void OutputQueue::follow(std::size_t firstRecord) {
    for (std::size_t i = firstRecord; i < print_.records.size(); ++i) {
        const Record& line = print_.records[i];
        jobs_.take(CodePage::ibm037().decode(line.text));
        if (line.carriage.channel == 1) jobs_.newPage();
    }
}

void OutputQueue::printerSilent() {
    if (!print_.hasRoom() || fetchPrint()) return changed_();
    const std::size_t before = print_.records.size();
    printerText_.flushEndedLine(print_.records);
    follow(before);
    if (jobs_.betweenSeparators()) {
        print_.silence.start(gapBetweenSeparators, [this] {
            if (!fetchPrint()) endPrint();
            changed_();
        });
    } else {
        endPrint();
    }
    changed_();
}

void OutputQueue::endPrint() {
    printerText_.flush(print_.records);
    jobs_.endText();
    jobs_.forgetOpenJobs();
    print_.endText();
}

void OutputQueue::endTexts() {
    endPrint();
    punch_.endText();
}

const bsc::Block* OutputQueue::next() {
    if (block_) return &*block_;
    const auto ready = [](const Stream& one) { return !one.records.empty() || !one.ends.empty(); };
    if (sending_ == nullptr) sending_ = ready(print_) ? &print_ : ready(punch_) ? &punch_ : nullptr;
    if (sending_ == nullptr || !ready(*sending_)) return nullptr;
    block_ = blockFrom(*sending_);
    return &*block_;
}

bsc::Block OutputQueue::blockFrom(const Stream& stream) {
    const std::size_t left =
        stream.ends.empty() ? stream.records.size() : stream.ends.front() - stream.gone;
    const bsc::BlockLimits limits{.records = options_.recordsPerBlock};
    const bool cards = &stream == &punch_;
    const auto transparent = [&](std::size_t index) {
        return cards && index < left && bsc::needsTransparency(stream.records[index].text);
    };
    recordsInBlock_ = 0;
    bsc::Block block{.transparent = transparent(0)};
    // 3.2.2.3: transparent text cannot select the punch, so a block before it does.
    if (block.transparent && !punchSelected_) return {.records = {{escape, selectPunch}}};
    for (; recordsInBlock_ < left; ++recordsInBlock_) {
        const Record& next = stream.records[recordsInBlock_];
        if (transparent(recordsInBlock_) != block.transparent) break;
        Bytes record = !cards              ? printRecord(next)
                       : block.transparent ? next.text
                                           : escaped(selectPunch, next.text);
        if (block.transparent) record.resize(Card::width, ebcdicBlank);
        if (!block.hasRoomFor(record.size(), limits)) break;
        block.records.push_back(std::move(record));
    }
    if (block.records.empty()) block.records.emplace_back();
    block.endsText = !stream.ends.empty() && recordsInBlock_ == left;
    return block;
}

// Printing without spacing is a 3780's, so a strict 2780 gets each pass on a line of its own.
Bytes OutputQueue::printRecord(const Record& line) const {
    const bool moves = line.carriage.spaces > 0 || line.carriage.channel > 0;
    const bsc::Carriage carriage = moves || options_.overprints ? line.carriage : bsc::Carriage{};
    return escaped(bsc::escapeOf(carriage, bsc::Code::Ebcdic), line.text);
}

void OutputQueue::acknowledged() {
    Stream& stream = *sending_;
    for (std::size_t i = 0; i < recordsInBlock_; ++i) stream.records.pop_front();
    stream.gone += recordsInBlock_;
    punchSelected_ = &stream == &punch_;
    if (std::exchange(block_, std::nullopt)->endsText) {
        stream.ends.pop_front();
        sending_ = nullptr;
    }
    fetch();
    // Silence that fell while there was no room is looked at again now.
    if (print_.open && !print_.silence.running() && print_.hasRoom()) {
        print_.silence.start(0us, [this] { printerSilent(); });
    }
    if (punch_.open && !punch_.silence.running() && punch_.hasRoom()) punch_.endText();
}

void OutputQueue::reselect() {
    block_.reset();
    punchSelected_ = false;
}

}  // namespace multidrop::sockdev
