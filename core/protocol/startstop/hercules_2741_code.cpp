#include "core/protocol/startstop/hercules_2741_code.h"

#include <utility>

#include "core/codes/text.h"

namespace multidrop::startstop {

using namespace control;

LineCode::Sent Hercules2741Code::encode(Code code, Bytes& line) {
    if (isNewLine(code) || code == cr || code == lf || code == irs) {
        line.push_back(static_cast<Byte>(coding().host ? lf : cr));
        return Sent::LineEnd;
    }
    if (code == circleC && coding().host) return SevenBitCode::encode(eot, line);
    if (isControl(code) && !isTab(code) && code != bs && code != nbs) return Sent::Nothing;
    const Sent sent = SevenBitCode::encode(code, line);
    if (sent == Sent::Replaced) line.back() = '_';
    return sent;
}

void Hercules2741Code::decode(ByteSpan line, std::u32string& codes) {
    for (const Byte byte : line) {
        if (coding().host) {
            fromTerminal(meaning(byte), codes);
        } else {
            fromHost(meaning(byte), codes);
        }
    }
}

void Hercules2741Code::fromTerminal(Code code, std::u32string& codes) {
    if (code == cr) {
        codes += {nl, circleC};
    } else if (code != lf && code != nul && code != del) {
        codes += code;
    }
}

void Hercules2741Code::fromHost(Code code, std::u32string& codes) {
    if (code == eot) {
        inText_ = false;
        codes += circleC;
        return;
    }
    if (!std::exchange(inText_, true)) {
        codes += circleD;
        if (greeted_ && (code == U'#' || code == U'9')) return;
    }
    // Under code pages 819/037 and 819/1047, new line arrives as 05 and idle as 07.
    if (code == lf || code == enq) {
        codes += nl;
    } else if (!isControl(code) || code == bs || code == ht || code == sub) {
        codes += code;
    }

    constexpr std::size_t longestGreeting = 120;
    if (greeted_ || opening_.size() > longestGreeting) return;
    appendUtf8(opening_, code);
    greeted_ = opening_.ends_with("\r\n") &&
               upperCase(opening_).find("TERMINAL CONNECTED") != std::string::npos;
    inText_ = !greeted_;
}

}  // namespace multidrop::startstop
