#include "core/hosts/tektronix/typing.h"

#include "core/protocol/channel/orders.h"

namespace multidrop::tektronix {
namespace {

char plainCharacter(char32_t keyed, bool lowerCase) {
    if (keyed == U'¬') return '^';
    return static_cast<char>(lowerCase && keyed >= U'A' && keyed <= U'Z' ? keyed - U'A' + U'a'
                                                                         : keyed);
}

// After the prefix a letter has the other case, and a sign stands for the one that is like it.
char prefixedCharacter(char32_t keyed, bool lowerCase) {
    constexpr std::u32string_view signs = U"()<>/-'";
    constexpr std::string_view meanings = "[]{}\\~`";
    const std::size_t sign = signs.find(keyed);
    return sign != std::u32string_view::npos ? meanings[sign] : plainCharacter(keyed, !lowerCase);
}

}  // namespace

std::string typedText(ByteSpan codes, bool lowerCase) {
    std::u32string keyed;
    for (const Byte code : codes) {
        const char32_t character = channel::characterOf(code);
        if (character == U'¢') {
            keyed += U"%%";
        } else if (character != 0) {
            keyed += character;
        }
    }
    keyed.erase(keyed.find_last_not_of(U' ') + 1);
    std::string text;
    for (std::u32string_view rest = keyed; !rest.empty(); rest.remove_prefix(1)) {
        const bool prefixed = rest.size() > 2 && rest.starts_with(U"%%");
        if (prefixed) rest.remove_prefix(2);
        text += (prefixed ? prefixedCharacter : plainCharacter)(rest.front(), lowerCase);
    }
    return text;
}

}  // namespace multidrop::tektronix
