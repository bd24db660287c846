#include "core/protocol/bsc/records.h"

#include <algorithm>
#include <array>

namespace multidrop::bsc {
namespace {

struct Escape {
    Byte ebcdic;
    Byte ascii;
    Carriage carriage;
    bool only3780 = false;

    Byte in(Code code) const { return code == Code::Ebcdic ? ebcdic : ascii; }
};

constexpr auto escapes = std::to_array<Escape>({
    {0x61, 'Q', {1}},
    {0xE2, 'R', {2}},
    {0xE3, 'S', {3}},
    {0xC1, 'A', {0, 1}},
    {0xC2, 'B', {0, 2}},
    {0xC3, 'C', {0, 3}},
    {0xC4, 'D', {0, 4}},
    {0xC5, 'E', {0, 5}},
    {0xC6, 'F', {0, 6}},
    {0xC7, 'G', {0, 7}},
    {0xC8, 'H', {0, 8}},
    {0xC9, 'I', {0, 9}, true},
    {0xD1, 'J', {0, 10}, true},
    {0xD2, 'K', {0, 11}, true},
    {0xD3, 'L', {0, 12}, true},
    {0xD4, 'M', {0}, true},
});

// Appendix A gives these two punches ASCII codes, whatever a code page makes of them.
constexpr Byte centSign = 0x4A;
constexpr Byte notSign = 0x5F;

bool isDeviceControl(Byte character, const Controls& c) {
    return character == c.dc1 || character == c.dc2 || character == c.dc3;
}

}  // namespace

std::optional<Carriage> carriageOf(Byte escape, Code code, bool with3780) {
    for (const Escape& entry : escapes) {
        if (entry.in(code) == escape && (with3780 || !entry.only3780)) return entry.carriage;
    }
    return std::nullopt;
}

Byte escapeOf(const Carriage& carriage, Code code) {
    return std::ranges::find(escapes, carriage, &Escape::carriage)->in(code);
}

bool is3780(const Block& block, Code code) {
    if (block.transparent) return false;
    const Controls& c = controlsOf(code);
    return std::ranges::any_of(block.records, [&c](const Bytes& record) {
        const auto separates = [&c](Byte b) { return b == c.irs || b == c.nl || b == c.igs; };
        return (!record.empty() && isDeviceControl(record.front(), c)) ||
               std::ranges::any_of(record, separates);
    });
}

std::vector<Bytes> recordsOf3780(const Block& block, Code code) {
    const Controls& c = controlsOf(code);
    std::vector<Bytes> records;
    for (const Bytes& text : block.records) {
        records.emplace_back();
        for (std::size_t i = 0; i < text.size(); ++i) {
            if (text[i] == c.irs || text[i] == c.nl) {
                records.emplace_back();
            } else if (text[i] == c.igs && i + 1 < text.size()) {
                records.back().insert(records.back().end(), text[++i] & 0x3FU, c.blank);
            } else {
                records.back().push_back(text[i]);
            }
        }
    }
    return records;
}

bool needsTransparency(ByteSpan ebcdic) {
    constexpr const Controls& c = ebcdicControls;
    constexpr std::array actedOn{c.soh, c.stx, c.etx, c.etb, c.us, c.eot, c.enq, c.nak, c.syn,
                                 c.dle, c.em,  c.irs, c.igs, c.nl, c.dc1, c.dc2, c.dc3};
    return std::ranges::any_of(ebcdic, [&](Byte character) {
        return character < c.blank && std::ranges::find(actedOn, character) != actedOn.end();
    });
}

std::optional<Byte> Translator::toLine(Byte ebcdic) const {
    if (code_ == Code::Ebcdic) return ebcdic;
    const char32_t character = page_->character(ebcdic);
    if (character < 0x80) return static_cast<Byte>(character);
    if (ebcdic == centSign) return '[';
    if (ebcdic == notSign) return '^';
    return std::nullopt;
}

Bytes Translator::toLine(ByteSpan ebcdic) const {
    Bytes characters(ebcdic.begin(), ebcdic.end());
    if (code_ == Code::Ebcdic) return characters;
    for (Byte& character : characters) character = toLine(character).value_or('?');
    return characters;
}

Bytes Translator::toPrint(ByteSpan characters) const {
    Bytes ebcdic(characters.begin(), characters.end());
    if (code_ == Code::Ebcdic) return ebcdic;
    for (Byte& character : ebcdic) character = *page_->code(character);
    return ebcdic;
}

Bytes Translator::toCard(ByteSpan characters) const {
    Bytes ebcdic = toPrint(characters);
    if (code_ == Code::Ascii) std::ranges::replace(ebcdic, *page_->code(U'^'), notSign);
    return ebcdic;
}

}  // namespace multidrop::bsc
