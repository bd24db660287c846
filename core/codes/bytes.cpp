#include "core/codes/bytes.h"

#include <charconv>

namespace multidrop {

std::string toHex(Byte byte) {
    constexpr std::string_view digits = "0123456789ABCDEF";
    return {digits[byte >> 4U], digits[byte & 0xFU]};
}

std::string toHex(ByteSpan bytes) {
    std::string text;
    for (const Byte byte : bytes) {
        if (!text.empty()) text += ' ';
        text += toHex(byte);
    }
    return text;
}

std::optional<Bytes> fromHex(std::string_view text) {
    Bytes bytes;
    while (!text.empty()) {
        if (text.front() == ' ' || text.front() == '\t') {
            text.remove_prefix(1);
            continue;
        }
        if (text.size() < 2) return std::nullopt;
        Byte byte = 0;
        const char* end = text.data() + 2;
        if (std::from_chars(text.data(), end, byte, 16).ptr != end) return std::nullopt;
        bytes.push_back(byte);
        text.remove_prefix(2);
    }
    return bytes;
}

}  // namespace multidrop
