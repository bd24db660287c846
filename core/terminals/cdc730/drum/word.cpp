#include "core/terminals/cdc730/drum/word.h"

#include <charconv>

#include "core/codes/bytes.h"

namespace multidrop::cdc730 {

std::optional<Word> toWord(std::string_view digits) {
    Word word = 0;
    const char* end = digits.data() + digits.size();
    const auto [stop, error] = std::from_chars(digits.data(), end, word, 16);
    if (error != std::errc() || stop != end) return std::nullopt;
    return word;
}

std::string toHexWord(std::size_t word) {
    return toHex(static_cast<Byte>(word >> 8U)) + toHex(static_cast<Byte>(word));
}

}  // namespace multidrop::cdc730
