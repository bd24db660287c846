#include "core/protocol/startstop/correspondence_code.h"

#include <algorithm>
#include <bit>
#include <optional>
#include <utility>

#include "core/codes/text.h"

namespace multidrop::startstop {
namespace {

using namespace control;
using enum CorrespondenceCode::Case;

constexpr Byte stxCode = 0x0B;
constexpr Byte eotCode = 0x0F;
constexpr Byte bypassCode = 0x1C;
constexpr Byte restoreCode = 0x2C;
constexpr Byte letterJ = 0x30;
constexpr Byte upperCaseBit = 0x80;

// Figure 27, by code; a dot is a code that is not a fixed graphic.
constexpr std::string_view fixedGraphics =
    " .........z....."
    "txnuedkclh.b...."
    ".m.v.riaos.w...."
    "jg.fp.q..y.-....";

struct Point {
    Byte code = 0;
    CorrespondenceCode::Case shift = Either;
};

constexpr Point space{0x00, Either};
constexpr Point carrierReturn{0x2D, Lower};
constexpr Point requiredReturn{0x2D, Upper};
constexpr Point backspace{0x2E, Upper};
constexpr Point pageEject{0x3C, Upper};
constexpr Point hyphen{0x3B, Lower};
constexpr Point underscore{0x3B, Upper};

struct Transmit {
    Code code;
    Point cmc;
    std::optional<Point> ibm2741;
};

// Figure 25.
constexpr auto transmitted = std::to_array<Transmit>({
    {ht, {0x3D, Lower}, Point{0x3D, Lower}},
    {rnl, requiredReturn, requiredReturn},
    {del, {idleCode, Lower}},
    {sps, {0x0C, Lower}},
    {rpt, {0x2C, Upper}},
    {ff, pageEject},
    {cr, carrierReturn, carrierReturn},
    {nl, carrierReturn, carrierReturn},
    {bs, backspace, backspace},
    {ubs, {0x2A, Upper}},
    {irs, carrierReturn, carrierReturn},
    {wus, {0x3A, Lower}},
    {lf, {0x1D, Lower}, carrierReturn},
    {sw, {0x1E, Lower}},
    {stp, {0x1A, Lower}},
    {irt, {0x1D, Upper}, requiredReturn},
    {nbs, {0x3A, Upper}, backspace},
    {sbs, {0x0D, Lower}},
    {it, {0x3D, Upper}, Point{0x3D, Upper}},
    {rff, pageEject},
    {U' ', space, space},
    {rsp, {0x3C, Lower}, space},
    {U'-', {0x2A, Lower}, hyphen},
    {syllableHyphen, hyphen, hyphen},
    {nsp, space, space},
    {circleC, {eotCode}, Point{eotCode}},
    {bypass, {bypassCode}, Point{bypassCode}},
    {restore, {restoreCode}, Point{restoreCode}},
});

struct Receive {
    Byte code;
    std::array<Code, 2> cmc;  // lower case, upper case; NUL is deleted
    std::array<Code, 2> ibm2741;
};

// Figure 26, without the codes that only steer the decoding.
constexpr auto received = std::to_array<Receive>({
    {0x0C, {sps, sub}, {sps, sub}},
    {0x0D, {sbs, sub}, {sbs, sub}},
    {0x1A, {stp, sub}, {stp, sub}},
    {0x1C, {sub, sub}, {bypass, bypass}},
    {0x1D, {lf, irt}, {lf, lf}},
    {0x1E, {sw, sub}, {sw, sub}},
    {0x2A, {U'-', ubs}, {U'-', ubs}},
    {0x2C, {sub, rpt}, {restore, restore}},
    {0x2D, {nl, rnl}, {nl, nl}},
    {0x2E, {bs, bs}, {bs, bs}},
    {0x2F, {nul, sub}, {nul, sub}},
    {0x3A, {wus, nbs}, {wus, nbs}},
    {0x3C, {rsp, ff}, {rsp, ff}},
    {0x3D, {ht, it}, {ht, ht}},
    {0x3F, {sub, sub}, {sub, sub}},
});

constexpr Byte reversedBits(Byte character) {
    unsigned result = 0;
    for (unsigned bit = 0; bit < 7; ++bit) result = result << 1U | ((character >> bit) & 1U);
    return static_cast<Byte>(result);
}

constexpr bool endsLine(Point point) {
    return point.code == carrierReturn.code ||
           (point.shift == Upper && (point.code == 0x1D || point.code == pageEject.code));
}

constexpr std::size_t indexOf(CorrespondenceCode::Case shift) {
    return shift == Upper ? 1 : 0;
}

}  // namespace

CorrespondenceCode::CorrespondenceCode(const Coding& coding)
    : LineCode(coding), greetingOver_(coding.framing == Framing::Raw || coding.host) {
    loadTables();
}

void CorrespondenceCode::loadTables() {
    graphics_ = prefixedGraphics_ = {};
    for (std::size_t code = 0; code < fixedGraphics.size(); ++code) {
        const Code graphic = static_cast<Byte>(fixedGraphics[code]);
        if (graphic == U'.') continue;
        graphics_[0][code] = graphic;
        graphics_[1][code] = graphic == U'-' ? U'_' : upperCase(graphic);
    }
    const GraphicSet& set = *coding().keyboard;
    for (std::size_t i = 0; i < set.variable.size(); ++i) {
        graphics_[i % 2][GraphicSet::variableCodes[i / 2]] = set.variable[i];
    }
    for (std::size_t i = 0; i < set.prefixed.size(); ++i) {
        prefixedGraphics_[i % 2][GraphicSet::firstPrefixed + i / 2] = set.prefixed[i];
    }
}

void CorrespondenceCode::put(Byte code, Case wanted, Bytes& line) {
    const bool raw = coding().framing == Framing::Raw;
    const auto append = [&](Byte six) {
        auto character = static_cast<Byte>(six << 1U | (std::popcount(six) % 2 == 0 ? 1U : 0U));
        if (!raw && wanted == Upper) character |= upperCaseBit;
        line.push_back(coding().reversed ? reversedBits(character) : character);
    };
    if (raw && wanted != Either && std::exchange(sendCase_, wanted) != wanted) {
        append(wanted == Upper ? upperCaseCode : lowerCaseCode);
    }
    append(code);
}

LineCode::Sent CorrespondenceCode::encode(Code code, Bytes& line) {
    if (code == circleD) {
        sendCase_ = Lower;
        put(stxCode, Lower, line);
        return Sent::Itself;
    }
    if (code == identify) {
        put(prefixCode, Lower, line);
        put(letterJ, Lower, line);
        return Sent::Itself;
    }
    const auto entry = std::ranges::find(transmitted, code, &Transmit::code);
    if (entry == transmitted.end()) {
        return isControl(code) ? Sent::Nothing : encodeGraphic(code, line);
    }
    const bool cmcCodes = coding().mode == Mode::Cmc || (coding().allCodes && code != sw);
    const std::optional<Point> point = cmcCodes ? entry->cmc : entry->ibm2741;
    if (!point) return Sent::Nothing;
    put(point->code, point->shift, line);
    return endsLine(*point) ? Sent::LineEnd : Sent::Itself;
}

LineCode::Sent CorrespondenceCode::encodeGraphic(Code graphic, Bytes& line) {
    for (const Graphics* table : {&graphics_, &prefixedGraphics_}) {
        // The present case first: the period and the comma are in both.
        for (const Case shift : {sendCase_, sendCase_ == Upper ? Lower : Upper}) {
            const auto& row = (*table)[indexOf(shift)];
            const auto found = std::ranges::find(row, graphic);
            if (found == row.end()) continue;
            if (table == &prefixedGraphics_) put(prefixCode, shift, line);
            put(static_cast<Byte>(found - row.begin()), shift, line);
            return Sent::Itself;
        }
    }
    put(underscore.code, underscore.shift, line);
    return Sent::Replaced;
}

// Hercules greets in ASCII even on a line that it does not translate. A block starts with circle
// D, which is no ASCII graphic.
bool CorrespondenceCode::skipsGreeting(Byte byte) {
    if (!greetingOver_ && byte != cr && byte != lf && (byte < ' ' || byte > '~')) {
        greetingOver_ = true;
    }
    return !greetingOver_;
}

void CorrespondenceCode::decode(ByteSpan line, std::u32string& codes) {
    const bool untranslated = coding().framing == Framing::Untranslated;
    for (const Byte byte : line) {
        if (skipsGreeting(byte)) continue;
        const Character character = inspect(byte);
        if (untranslated) receiveCase_ = (byte & upperCaseBit) != 0 ? Upper : Lower;
        if (untranslated && byte == 0) {
            // A circle D that the guest wrote by itself.
            if (!inText_) take(stxCode, codes);
        } else if (character.badParity) {
            if (inText_) parityError(character.withoutParity);
            decodeDamaged(codes);
        } else {
            take(character.withoutParity, codes);
        }
    }
}

void CorrespondenceCode::decodeDamaged(std::u32string& codes) {
    prefixed_ = false;
    if (inText_) codes += sub;
}

void CorrespondenceCode::take(Byte code, std::u32string& codes) {
    if (code == upperCaseCode || code == lowerCaseCode) {
        receiveCase_ = code == upperCaseCode ? Upper : Lower;
        return;
    }
    const bool prefixed = std::exchange(prefixed_, code == prefixCode);
    if (code == prefixCode) return;
    if (code == eotCode || (code == stxCode && !inText_)) {
        inText_ = code == stxCode;
        receiveCase_ = Lower;
        codes += inText_ ? circleD : circleC;
        return;
    }
    if (prefixed && code == letterJ && coding().mode == Mode::Ibm2741) {
        codes += identify;
        return;
    }
    // A terminal that missed a break goes on without a new STX.
    inText_ = inText_ || coding().host;
    if (!inText_) return;
    const Code graphic = (prefixed ? prefixedGraphics_ : graphics_)[indexOf(receiveCase_)][code];
    // Figure 28: an empty box is an underscore.
    const bool emptyBox = prefixed && graphics_[0][code] != 0;
    const Code meaning = graphic != 0 ? graphic : (emptyBox ? U'_' : controlMeaning(code));
    if (meaning != nul) codes += meaning;
}

Code CorrespondenceCode::controlMeaning(Byte code) {
    const Receive& entry = *std::ranges::find(received, code, &Receive::code);
    const Code cmc = entry.cmc[indexOf(receiveCase_)];
    if (coding().mode == Mode::Cmc) return cmc;
    // Remote Controlled Output Suppression, note.
    if (cmc == rpt && coding().allCodes && !bypassing_) return rpt;
    const Code meaning = entry.ibm2741[indexOf(receiveCase_)];
    if (meaning == bypass || meaning == restore) bypassing_ = meaning == bypass;
    return meaning;
}

LineCode::Character CorrespondenceCode::inspect(Byte byte) const {
    const auto seven = static_cast<Byte>(byte & 0x7FU);
    const Byte onLine = coding().reversed ? reversedBits(seven) : seven;
    const auto code = static_cast<Byte>(onLine >> 1U);
    const char fixed = fixedGraphics[code];
    return {onLine, code, fixed == '.' || fixed == '-' ? '\0' : fixed,
            std::popcount(onLine) % 2 == 0};
}

}  // namespace multidrop::startstop
