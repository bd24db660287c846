#include "core/terminals/displaywriter/communication/pacer.h"

#include <algorithm>

#include "core/protocol/startstop/controls.h"

namespace multidrop::displaywriter {

void Pacer::sent(bool endsLine, bool echoed) {
    reset();
    const Duration delay = std::max<Duration>(configuration_.characterDelay,
                                              endsLine ? configuration_.lineDelay : 0ms);
    if (delay > 0us) delay_.start(delay, released_);
    if (endsLine && !configuration_.prompt.empty())
        awaited_ = echoed ? Awaited::Echo : Awaited::Prompt;
}

void Pacer::received(std::u32string_view codes) {
    for (const startstop::Code code : codes) {
        if (awaited_ == Awaited::Nothing) return;
        if (awaited_ == Awaited::Echo) {
            if (code != startstop::control::cr && !startstop::leavesLine(code)) continue;
            awaited_ = Awaited::Prompt;
        }
        // CR LF is decoded as CR and then NL, and the user writes it <CR><LF>.
        recent_ += code == startstop::control::nl ? startstop::control::lf : code;
        if (recent_.size() > configuration_.prompt.size()) recent_.erase(0, 1);
        if (recent_ != configuration_.prompt) continue;
        awaited_ = Awaited::Nothing;
        if (!delay_.running()) delay_.start(0us, released_);
    }
}

void Pacer::reset() {
    delay_.stop();
    awaited_ = Awaited::Nothing;
    recent_.clear();
}

}  // namespace multidrop::displaywriter
