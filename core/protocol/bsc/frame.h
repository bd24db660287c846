#pragma once

#include <cstddef>
#include <vector>

#include "core/protocol/bsc/code.h"

namespace multidrop::bsc {

// Appendix F, 5b: the most characters that a terminal takes in one record.
inline constexpr std::size_t longestRecord = 170;

// 3.2.1: the most that one block may hold. The characters include each record's separator.
struct BlockLimits {
    std::size_t characters = 400;
    std::size_t records = 7;
};

struct Block {
    std::vector<Bytes> records;  // what lies between the unit separators
    bool transparent = false;
    bool endsText = false;  // ETX rather than ETB

    std::size_t characters() const;
    bool hasRoomFor(std::size_t recordLength, const BlockLimits& limits) const;
};

// 3.2.2: what one turn of the line can carry.
enum class FrameKind {
    Enq,
    Ack0,
    Ack1,
    Nak,
    Wack,
    Rvi,
    Eot,
    Disconnect,  // DLE EOT
    Ttd,
    Bel,
    Text,
    Invalid,
};

// 3.2.2.4: the two acknowledgements alternate.
constexpr FrameKind otherThan(FrameKind acknowledgement) {
    return acknowledgement == FrameKind::Ack0 ? FrameKind::Ack1 : FrameKind::Ack0;
}

// Why a block of text cannot be used.
enum class TextFault { None, EnqInText, Overflow, BlockCheck, Format };

struct Frame {
    FrameKind kind = FrameKind::Invalid;
    Block block;
    TextFault fault = TextFault::None;
    // A faulty block with no PAD after it: its ending was noise, and its sender is still sending.
    bool cutShort = false;
};

// The characters to send for a frame. `kind` is any but Text and Invalid.
Bytes encode(FrameKind kind, const Format& format);
Bytes encode(const Block& block, const Format& format);

}  // namespace multidrop::bsc
