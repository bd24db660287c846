#pragma once

#include <array>
#include <cstdint>

#include "core/protocol/bsc/code.h"

namespace multidrop::bsc {

// One bit's step of x^16 + x^15 + x^2 + 1, taken low bit first.
constexpr unsigned crcShifted(unsigned sum) {
    return (sum >> 1U) ^ ((sum & 1U) != 0 ? 0xA001U : 0U);
}

// 3.2.2.2: CRC-16 for EBCDIC, and a longitudinal check with its own odd parity for ASCII.
class BlockCheck {
public:
    explicit BlockCheck(Code code) : code_(code) {}

    void add(Byte character) {
        sum_ ^= character;
        if (code_ == Code::Ebcdic) {
            sum_ = static_cast<std::uint16_t>((sum_ >> 8U) ^ crcTable[sum_ & 0xFFU]);
        }
    }
    // The check characters, in the order in which they are sent.
    Byte character(int index) const {
        if (code_ == Code::Ascii) return withOddParity(static_cast<Byte>(sum_));
        return static_cast<Byte>(sum_ >> (8 * index));
    }
    std::uint16_t sum() const { return sum_; }
    void reset() { sum_ = 0; }

private:
    static constexpr auto crcTable = [] {
        std::array<std::uint16_t, 256> table{};
        for (unsigned index = 0; index < table.size(); ++index) {
            unsigned sum = index;
            for (int bit = 0; bit < 8; ++bit) sum = crcShifted(sum);
            table[index] = static_cast<std::uint16_t>(sum);
        }
        return table;
    }();

    Code code_;
    std::uint16_t sum_ = 0;
};

}  // namespace multidrop::bsc
