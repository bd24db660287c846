#include "core/terminals/displaywriter/communication/setting_watch.h"

#include <algorithm>
#include <bit>
#include <functional>
#include <utility>

#include "core/codes/text.h"

namespace multidrop::displaywriter {
namespace {

using namespace startstop;
using namespace startstop::control;

constexpr std::size_t openingLength = 64;
// Less than this could be chance, or noise.
constexpr int minEvidence = 3;
constexpr std::size_t maxUnechoed = 256;

bool isAsciiText(Byte byte) {
    return (byte >= ' ' && byte <= '~') || byte == '\r' || byte == '\n';
}

}  // namespace

void SettingWatch::bytesReceived(ByteSpan bytes) {
    if (opening_.size() == openingLength) return;
    bytes = bytes.first(std::min(bytes.size(), openingLength - opening_.size()));
    opening_.insert(opening_.end(), bytes.begin(), bytes.end());
    if (code_.coding().mode == Mode::Tty) checkParity();
    checkFraming();
}

// Noise spoils a character now and then. A wrong setting spoils half of them, or all.
void SettingWatch::checkParity() {
    const auto bad = std::ranges::count_if(
        opening_, [this](Byte byte) { return code_.inspect(byte).badParity; });
    if (!parityHint_.empty() || bad < minEvidence || 4 * bad < std::ssize(opening_)) return;
    const auto marked = std::ranges::count_if(opening_, [](Byte byte) { return byte >= 0x80; });
    Assignment remedy{"parity-bit", "ignore"};
    if (marked == std::ssize(opening_)) {
        remedy = {"parity", "none"};
    } else if (marked > 0 && bad == std::ssize(opening_)) {
        remedy = {"parity", code_.coding().parity == Parity::Even ? "odd" : "even"};
    }
    parityHint_ = "Each ▒ is a character with the wrong parity. Change the settings to " +
                  remedy.first + "=" + remedy.second + ".";
    line_.advise(
        {"characters show as blots, because their parity is not what is expected", {remedy}});
}

void SettingWatch::checkFraming() {
    const Coding& coding = code_.coding();
    const auto hasOddParity = [](Byte byte) { return byte < 0x80 && std::popcount(byte) % 2 == 1; };
    const auto even = std::ranges::count_if(opening_, std::not_fn(hasOddParity));
    // A block of Correspondence code runs from circle D to circle C, all in odd parity.
    if (coding.isAscii() && opening_.size() > minEvidence && opening_.front() == 0x16 &&
        opening_.back() == 0x1F && even == 0) {
        Assignments remedy{{"framing", "raw"}};
        if (coding.mode == Mode::Tty) remedy.emplace_back("mode", "2741");
        line_.advise({"the host sends a 2741's Correspondence code, not ASCII", remedy});
    }
    if (coding.mode != Mode::Tty && coding.framing == Framing::Raw && even >= minEvidence &&
        std::ranges::all_of(opening_, isAsciiText)) {
        line_.advise({"the host sends ASCII, not a 2741's Correspondence code",
                      {coding.mode == Mode::Cmc ? Assignment{"mode", "tty"}
                                                : Assignment{"framing", "hercules"}}});
    }
}

void SettingWatch::codeSent(Code code) {
    if (unechoed_.size() < maxUnechoed && (!isControl(code) || isNewLine(code))) {
        unechoed_ += isNewLine(code) ? cr : upperCase(code);
    }
}

void SettingWatch::codesReceived(std::u32string_view codes, bool echoplex) {
    // Nothing is left to learn from a host that echoes as it should and ends its lines with CR LF.
    const bool watchesEcho = echoplex ? !hostEchoes_ : !unechoed_.empty();
    if (!watchesEcho && returnSeen_ && feedSeen_) return unechoed_.clear();
    for (const Code code : codes) {
        if (!unechoed_.empty()) checkEcho(code, echoplex);
        checkLineEnds(code);
    }
}

// An answer may begin with the words that were typed, but it does not come before their line
// ends, nor end as that did.
void SettingWatch::checkEcho(Code code, bool echoplex) {
    if (code == nl && unechoed_.front() != cr) return;
    const bool endsLine = code == cr || code == nl || code == lf;
    if ((endsLine ? cr : upperCase(code)) != unechoed_.front()) {
        // A password may well go without an echo, but three lines with none show the host's way.
        const bool wholeLine = unechoed_.size() > 1 && unechoed_.ends_with(cr);
        if (echoplex && !hostEchoes_ && wholeLine && ++unechoedLines_ == minEvidence) {
            line_.advise({"what you type does not show, because the host does not echo it",
                          {{"echoplex", "off"}}});
        }
        unechoed_.clear();
        echoed_ = 0;
        return;
    }
    unechoed_.erase(0, 1);
    if (!endsLine) ++echoed_;
    if (echoplex && !endsLine) hostEchoes_ = true;
    if (!echoplex && echoed_ >= minEvidence &&
        (endsLine || unechoed_.find(cr) == std::u32string::npos)) {
        line_.advise(
            {"every letter shows twice, because the host echoes it", {{"echoplex", "on"}}});
    }
}

void SettingWatch::checkLineEnds(Code code) {
    const Code before = std::exchange(last_, code);
    returnSeen_ = returnSeen_ || code == cr || code == nl;
    feedSeen_ = feedSeen_ || code == lf || code == nl;
    if (isControl(code) || (before != cr && before != lf) || (returnSeen_ && feedSeen_)) return;
    if (++bareLineEnds_ != 2) return;
    if (before == lf) {
        line_.advise({"lines go down in stairs, because the host ends them with LF alone",
                      {{"receive-line-end", "lf"}}});
    } else {
        line_.advise({"lines are struck over one another, because the host ends them with CR alone",
                      {{"receive-line-end", "cr"}}});
    }
}

}  // namespace multidrop::displaywriter
