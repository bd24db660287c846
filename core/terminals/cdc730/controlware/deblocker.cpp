#include "core/terminals/cdc730/controlware/deblocker.h"

#include <algorithm>

namespace multidrop::cdc730 {
namespace {

constexpr std::size_t longestBlock = bsc::BlockLimits().characters;
constexpr std::size_t longest3780Block = 512;

using Kind = OutputRecord::Kind;

class Deblocker {
public:
    Deblocker(Selection& selection, const DeblockOptions& options)
        : selection_(selection),
          options_(options),
          code_(options.translator.code()),
          controls_(bsc::controlsOf(code_)) {}

    // False on a device selection error.
    bool take(ByteSpan text, bool transparent, bool lastInBlock) {
        OutputRecord record{.transparent = transparent};
        const std::size_t length = text.size();
        if (!transparent && !takeDeviceControl(text)) return false;
        if (text.empty() && (lastInBlock || length > 0)) return true;
        if (!takeEscape(text, record)) return false;
        const Component component = destination();
        if (component == Component::None) return false;
        if (!transparent) {
            // 3.3.3: an EM ends a record, and is punched but not printed.
            const auto em = std::ranges::find(text, controls_.em);
            text = {text.begin(),
                    em == text.end() || component == Component::Printer ? em : em + 1};
        }
        if (component == Component::Punch) record.kind = Kind::Card;
        if (selectsOnly_ && text.empty()) return true;
        record.text = component == Component::Punch ? options_.translator.toCard(text)
                                                    : options_.translator.toPrint(text);
        if (record.kind == Kind::Card && record.text.empty()) record.text = {ebcdicBlank};
        records.push_back(std::move(record));
        return true;
    }

    std::vector<OutputRecord> records;

private:
    // A terminal with no punch ignores component selection.
    bool select(Component component) {
        if (!options_.hasPunch) return true;
        selection_.component = component;
        return options_.only == Component::None || options_.only == component;
    }

    Component destination() const {
        if (!options_.hasPunch) return Component::Printer;
        if (options_.only != Component::None) return options_.only;
        const bool unselected = selection_.component == Component::None;
        return unselected && selection_.by3780 ? Component::Printer : selection_.component;
    }

    bool takeDeviceControl(ByteSpan& text) {
        if (!options_.accepts3780 || text.empty()) return true;
        const Byte first = text.front();
        if (first != controls_.dc1 && first != controls_.dc2 && first != controls_.dc3) return true;
        text = text.subspan(1);
        return select(first == controls_.dc1 ? Component::Printer : Component::Punch);
    }

    bool takeEscape(ByteSpan& text, OutputRecord& record) {
        selectsOnly_ = false;
        if (text.empty() || text.front() != controls_.esc) return true;
        if (record.transparent && (destination() != Component::Printer || text.size() < 2)) {
            return true;
        }
        const Byte escape = text.size() > 1 ? text[1] : controls_.esc;
        text = text.subspan(std::min<std::size_t>(2, text.size()));
        const auto carriage = bsc::carriageOf(escape, code_, options_.accepts3780);
        record.carriage = carriage.value_or(bsc::Carriage{});
        if (record.transparent) return true;
        if (escape == controls_.ht) record.kind = Kind::HorizontalFormat;
        if (carriage || escape == controls_.ht) return select(Component::Printer);
        selectsOnly_ = escape == bsc::punchEscape(code_);
        if (selectsOnly_) return select(Component::Punch);
        // Appendix H: to the 9322-4, any other character is a single space.
        if (options_.hasTape && options_.only == Component::None) return select(Component::Printer);
        // Table G-1: PRT or PCH is the cure for an invalid selection.
        return options_.only != Component::None || !options_.hasPunch;
    }

    Selection& selection_;
    const DeblockOptions& options_;
    bsc::Code code_;
    const bsc::Controls& controls_;
    bool selectsOnly_ = false;  // ESC 4 with no text after it punches no card
};

}  // namespace

std::optional<bsc::Event> overrunOf(const bsc::Block& block, const Selection& selection,
                                    const DeblockOptions& options) {
    const bool is3780 =
        block.transparent ? selection.by3780 : bsc::is3780(block, options.translator.code());
    if (options.accepts3780 && is3780) {
        if (block.characters() - 1 > longest3780Block) return bsc::Event::CharacterOverflow;
        return std::nullopt;
    }
    // A separator before the ETB or ETX starts no record.
    const std::size_t spare = block.records.back().empty() ? 1 : 0;
    const auto tooLong = [](const Bytes& record) { return record.size() > bsc::longestRecord; };
    if (block.characters() - spare > longestBlock || std::ranges::any_of(block.records, tooLong)) {
        return bsc::Event::CharacterOverflow;
    }
    if (block.records.size() - spare > options.mostRecords) return bsc::Event::RecordOverrun;
    return std::nullopt;
}

std::optional<std::vector<OutputRecord>> deblock(const bsc::Block& block, Selection& selection,
                                                 const DeblockOptions& options) {
    const bsc::Code code = options.translator.code();
    const bool is3780 = options.accepts3780 && bsc::is3780(block, code);
    if (!block.transparent && block.characters() > 1) selection.by3780 = is3780;
    const std::vector<Bytes> expanded =
        is3780 ? bsc::recordsOf3780(block, code) : std::vector<Bytes>();
    const std::vector<Bytes>& records = is3780 ? expanded : block.records;
    Deblocker deblocker(selection, options);
    for (const Bytes& record : records) {
        if (!deblocker.take(record, block.transparent, &record == &records.back())) return {};
    }
    return std::move(deblocker.records);
}

}  // namespace multidrop::cdc730
