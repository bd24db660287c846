#include "app/hercules/emulator.h"

#include <dlfcn.h>

#include <cstring>

#include "core/device/error.h"

namespace multidrop::hercules {
namespace {

constexpr std::uint16_t channelSets = 4;
// Device blocks are of 7 to 9 KB, and each has the table's address in it.
constexpr std::size_t maxTableOffset = 16384;

void (*logmsg)(const char* format, ...) = nullptr;
int (*deviceAttention)(DeviceBlock* block, Byte status) = nullptr;
DeviceBlock* (*findDevice)(std::uint16_t channelSet, std::uint16_t address) = nullptr;

template <typename Function>
bool lookUp(Function*& function, const char* name) {
    function = reinterpret_cast<Function*>(dlsym(RTLD_DEFAULT, name));
    return function != nullptr;
}

}  // namespace

bool findEmulator() {
    return lookUp(logmsg, "logmsg") && lookUp(deviceAttention, "device_attention") &&
           lookUp(findDevice, "find_device_by_devnum");
}

void logLine(const std::string& message) {
    logmsg("Multidrop: %s\n", message.c_str());
}

BoundDevice::BoundDevice(DeviceBlock* block, const void* table) : block_(block), table_(table) {
    while (tableOffset_ < maxTableOffset && !hasTable()) tableOffset_ += sizeof table;
    if (!stillAttached()) throw Error::failed("Hercules does not list the device");
}

bool BoundDevice::hasTable() const {
    const void* word = nullptr;
    std::memcpy(static_cast<void*>(&word), reinterpret_cast<const Byte*>(block_) + tableOffset_,
                sizeof word);
    return word == table_;
}

bool BoundDevice::stillAttached() {
    // `define` gives a device another address.
    return hasTable() && (findDevice(channelSet_, address_) == block_ || findAddress());
}

bool BoundDevice::findAddress() {
    for (channelSet_ = 0; channelSet_ < channelSets; ++channelSet_) {
        address_ = 0;
        do {
            if (findDevice(channelSet_, address_) == block_) return true;
        } while (++address_ != 0);
    }
    channelSet_ = 0;
    return false;
}

bool BoundDevice::present(Byte status) const {
    return deviceAttention(block_, status) == 0;
}

}  // namespace multidrop::hercules
