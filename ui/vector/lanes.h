#pragma once

#include <cstdint>
#include <cstring>

// Sixteen bytes at a time, in the vector types that GCC and Clang map to SSE2 or NEON.
namespace multidrop::lanes {

using Bytes = std::uint8_t __attribute__((vector_size(16)));
using Words = std::uint16_t __attribute__((vector_size(16)));

inline constexpr int byteCount = 16;
inline constexpr int wordCount = 8;

template <typename Vector>
[[gnu::always_inline]] inline Vector load(const void* from) {
    Vector value;
    std::memcpy(&value, from, sizeof value);
    return value;
}

template <typename Vector>
[[gnu::always_inline]] inline void store(void* to, Vector value) {
    std::memcpy(to, &value, sizeof value);
}

[[gnu::always_inline]] inline Words asWords(Bytes value) {
    return reinterpret_cast<Words>(value);
}

[[gnu::always_inline]] inline Bytes asBytes(Words value) {
    return reinterpret_cast<Bytes>(value);
}

// A sum that stops at 255.
[[gnu::always_inline]] inline Bytes added(Bytes a, Bytes b) {
    const Bytes room = ~a;
    return a + (b < room ? b : room);
}

// Each byte times `factor` / 256, after `rounding` / 256 is added.
[[gnu::always_inline]] inline Bytes scaled(Bytes value, std::uint16_t factor,
                                           std::uint16_t rounding) {
    const Words pairs = asWords(value);
    return asBytes((((pairs & 0xFF) * factor + rounding) >> 8) |
                   (((pairs >> 8) * factor + rounding) & 0xFF00));
}

}  // namespace multidrop::lanes
