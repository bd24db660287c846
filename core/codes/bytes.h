#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace multidrop {

using Byte = std::uint8_t;
using Bytes = std::vector<Byte>;
using ByteSpan = std::span<const Byte>;

// Bytes as text, such as "02 30 03".
std::string toHex(ByteSpan bytes);
std::string toHex(Byte byte);
// Reads pairs of hex digits, with or without blanks between the pairs.
std::optional<Bytes> fromHex(std::string_view text);

inline ByteSpan asBytes(std::string_view text) {
    return {reinterpret_cast<const Byte*>(text.data()), text.size()};
}
inline std::string_view asText(ByteSpan bytes) {
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

// Returns the low seven bits, with the parity bit as bit 8.
constexpr Byte withEvenParity(Byte code) {
    unsigned ones = code & 0x7FU;
    ones ^= ones >> 4U;
    ones ^= ones >> 2U;
    ones ^= ones >> 1U;
    return static_cast<Byte>((code & 0x7FU) | ((ones & 1U) << 7U));
}
constexpr Byte withOddParity(Byte code) {
    return static_cast<Byte>(withEvenParity(code) ^ 0x80U);
}

}  // namespace multidrop
