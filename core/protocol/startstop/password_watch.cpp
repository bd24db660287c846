#include "core/protocol/startstop/password_watch.h"

#include <algorithm>

#include "core/codes/text.h"

namespace multidrop::startstop {

void PasswordWatch::fromHost(Code code) {
    // A prompt may be followed by a mask to type on, but not by a page of text.
    constexpr std::size_t longestMask = 160;
    constexpr std::u32string_view prompt = U"PASSWORD";
    if (sincePrompt_ && ++*sincePrompt_ > longestMask) sincePrompt_.reset();
    recent_ = recent_ << 8U | std::min<Code>(upperCase(code), 0xFF);
    int wrong = 0;
    for (std::size_t back = 0; back < prompt.size() && wrong < 2; ++back) {
        wrong += (recent_ >> (8 * back) & 0xFFU) == prompt[prompt.size() - 1 - back] ? 0 : 1;
    }
    if (wrong < 2) sincePrompt_ = 0;
}

void PasswordWatch::fromTerminal(Code code) {
    if (isNewLine(code) || code == control::cr) sincePrompt_.reset();
}

}  // namespace multidrop::startstop
