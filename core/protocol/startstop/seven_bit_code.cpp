#include "core/protocol/startstop/seven_bit_code.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace multidrop::startstop {
namespace {

using namespace control;

// Figure 25: the controls that go as another. Those of ASCII go as themselves.
Code asciiEquivalent(Code code) {
    switch (code) {
    case nbs: return bs;
    case it: return ht;
    case rff: return ff;
    case rsp:
    case nsp: return U' ';
    case syllableHyphen: return U'-';
    default: return code;
    }
}

// Puts a CR or LF at `next`, and returns the place after it. The LF of a CR LF adds nothing.
Code* putWhereCrEndsLines(Code code, bool afterCr, Code* next) {
    if (code == lf && afterCr) return next;
    *next = code == cr ? nl : lf;
    return next + 1;
}

}  // namespace

SevenBitCode::SevenBitCode(const Coding& coding) : LineCode(coding) {
    loadTables();
}

void SevenBitCode::loadTables() {
    std::iota(meanings_.begin(), meanings_.end(), Code{0});
    for (std::size_t i = 0; i < GraphicSet::sevenBitCodes.size(); ++i) {
        const Code graphic = coding().keyboard->sevenBit[i];
        meanings_[static_cast<Byte>(GraphicSet::sevenBitCodes[i])] =
            graphic == U' ' ? sub : graphic;
    }
    for (std::size_t i = 0; i < graphics_.size(); ++i) {
        const auto byte = static_cast<Byte>(i);
        const bool plain = !isControl(meaning(byte)) && !SevenBitCode::inspect(byte).badParity;
        graphics_[i] = plain ? meaning(byte) : 0;
    }
}

Byte SevenBitCode::withParity(Byte code) const {
    switch (coding().parity) {
    case Parity::Even: return withEvenParity(code);
    case Parity::Odd: return withOddParity(code);
    case Parity::Mark: return code | 0x80U;
    case Parity::Ignored: break;
    }
    return code;
}

LineCode::Sent SevenBitCode::encode(Code code, Bytes& line) {
    const auto put = [&](Code ascii) { line.push_back(withParity(static_cast<Byte>(ascii))); };
    if (isNewLine(code)) {
        put(cr);
        if (coding().host || !coding().crAlone) put(lf);
        return Sent::LineEnd;
    }
    code = asciiEquivalent(code);
    if (code < U' ' || code == del) {
        put(code);
        return Sent::Itself;
    }
    if (isControl(code) || isLineSignal(code)) return Sent::Nothing;
    const auto found = std::ranges::find(meanings_, code);
    put(found == meanings_.end() ? sub : static_cast<Code>(found - meanings_.begin()));
    return found == meanings_.end() ? Sent::Replaced : Sent::Itself;
}

void SevenBitCode::decode(ByteSpan line, std::u32string& codes) {
    const std::size_t start = codes.size();
    codes.resize(start + line.size());
    Code* next = codes.data() + start;
    bool afterCr = afterCr_;
    const LineEnd lineEnd = coding().receivedLineEnd;
    for (const Byte byte : line) {
        Code code = graphics_[byte];
        if (code == 0) {
            const Character character = SevenBitCode::inspect(byte);
            if (character.badParity) parityError(character.withoutParity);
            code = character.badParity ? sub : meaning(byte);
            // Time Filling Delays, note 3.
            if (code == nul || code == del) continue;
            if (lineEnd == LineEnd::Cr && (code == cr || code == lf)) {
                next = putWhereCrEndsLines(code, std::exchange(afterCr, code == cr), next);
                continue;
            }
            if (code == cr && afterCr) continue;
            if (code == lf && (afterCr || lineEnd == LineEnd::Lf)) code = nl;
        }
        afterCr = code == cr;
        *next++ = code;
    }
    afterCr_ = afterCr;
    codes.resize(next - codes.data());
}

void SevenBitCode::decodeDamaged(std::u32string& codes) {
    afterCr_ = false;
    codes += sub;
}

LineCode::Character SevenBitCode::inspect(Byte byte) const {
    const auto code = static_cast<Byte>(byte & 0x7FU);
    const unsigned folded = code | 0x20U;
    const bool letter = code == ' ' || (folded >= 'a' && folded <= 'z');
    const bool checked = coding().parity == Parity::Even || coding().parity == Parity::Odd;
    return {code, code, letter ? static_cast<char>(code) : '\0',
            checked && withParity(code) != byte};
}

}  // namespace multidrop::startstop
