#include "core/terminals/ibm2250/buffer.h"

#include <utility>

namespace multidrop::ibm2250 {

void Buffer::storeHalfword(int address, Halfword value) {
    store(address, static_cast<Byte>(value >> 8U));
    store(address + 1, static_cast<Byte>(value));
}

void Buffer::announce() {
    if (std::exchange(announced_, fingerprint_) != fingerprint_) changed();
}

void Buffer::change(Address address, Byte value, bool cursor) {
    const auto hashOfByte = [&] {
        return scrambled(address << 9U | (cursors_[address] ? 0x100U : 0U) | bytes_[address]);
    };
    fingerprint_ ^= hashOfByte();
    bytes_[address] = value;
    cursors_[address] = cursor;
    fingerprint_ ^= hashOfByte();
}

}  // namespace multidrop::ibm2250
