#pragma once

#include <cstdint>
#include <cstring>

// Sixteen bytes at a time, in the vector types that GCC and Clang map to SSE2 or NEON.
namespace multidrop::lanes {

using Bytes = std::uint8_t __attribute__((vector_size(16)));
using Words = std::uint16_t __attribute__((vector_size(16)));
using Fours = std::uint32_t __attribute__((vector_size(16)));
using Eights = std::uint64_t __attribute__((vector_size(16)));

inline constexpr int byteCount = 16;
inline constexpr int wordCount = 8;

// Call prepare() before a long stretch of this work. A library's AVX code can leave the registers'
// upper halves in use, and until they are freed SSE2 runs at half its speed.
#if defined(__x86_64__)
[[gnu::target("avx")]] inline void freeUpperHalves() {
    __builtin_ia32_vzeroupper();
}
inline void prepare() {
    if (__builtin_cpu_supports("avx")) freeUpperHalves();
}
#else
inline void prepare() {}
#endif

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

// Loads only the first 4, 8 or 16 bytes.
template <int Count>
[[gnu::always_inline]] inline Bytes loadFirst(const void* from) {
    if constexpr (Count == 4) return reinterpret_cast<Bytes>(Fours{load<std::uint32_t>(from)});
    if constexpr (Count == 8) return reinterpret_cast<Bytes>(Eights{load<std::uint64_t>(from)});
    return load<Bytes>(from);
}

template <int Count>
[[gnu::always_inline]] inline void storeFirst(void* to, Bytes value) {
    std::memcpy(to, &value, Count);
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

// Each byte times `factor` / 256, rounded.
[[gnu::always_inline]] inline Bytes scaled(Bytes value, std::uint16_t factor) {
    const Words pairs = asWords(value);
    return asBytes((((pairs & 0xFF) * factor + 128) >> 8) |
                   (((pairs >> 8) * factor + 128) & 0xFF00));
}

}  // namespace multidrop::lanes
