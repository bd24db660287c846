#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <vector>

#include "core/device/signal.h"
#include "core/protocol/channel/orders.h"

namespace multidrop::ibm2250 {

using channel::Address;
using channel::Halfword;

// Spreads a change in any bit over all of them, so that fingerprints can be combined.
constexpr std::uint64_t scrambled(std::uint64_t value) {
    value = (value ^ (value >> 30U)) * 0xBF58476D1CE4E5B9U;
    value = (value ^ (value >> 27U)) * 0x94D049BB133111EBU;
    return value ^ (value >> 31U);
}

// The 2840's core buffer. A cursor is a mark on a byte. Every address wraps around.
class Buffer final {
public:
    ByteSpan bytes() const { return bytes_; }
    Byte at(int address) const { return bytes_[channel::wrapped(address)]; }
    Halfword halfwordAt(int address) const {
        return channel::halfword(at(address), at(address + 1));
    }
    bool cursorAt(int address) const { return cursors_[channel::wrapped(address)]; }
    bool hasCursor() const { return cursors_.any(); }

    // Storing over a cursor removes it.
    void store(int address, Byte value) {
        change(channel::wrapped(address), value, false);
        storedAt_[channel::wrapped(address)] = ++stores_;
    }
    void storeHalfword(int address, Halfword value);
    void setCursor(int address, bool present) {
        change(channel::wrapped(address), at(address), present);
    }

    // How many stores there have been, and which of them last stored at an address, or 0.
    std::uint64_t stores() const { return stores_; }
    std::uint64_t storedAt(int address) const { return storedAt_[channel::wrapped(address)]; }

    // A hash of the bytes and cursors, kept up to date as they change.
    std::uint64_t fingerprint() const { return fingerprint_; }
    // Emits `changed` if the contents differ from when it was last emitted.
    void announce();

    Signal<> changed;

private:
    void change(Address address, Byte value, bool cursor);

    std::array<Byte, channel::bufferSize> bytes_{};
    std::bitset<channel::bufferSize> cursors_;
    std::vector<std::uint64_t> storedAt_ = std::vector<std::uint64_t>(channel::bufferSize);
    std::uint64_t stores_ = 0;
    std::uint64_t fingerprint_ = 0;
    std::uint64_t announced_ = 0;
};

}  // namespace multidrop::ibm2250
