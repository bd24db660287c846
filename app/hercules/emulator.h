#pragma once

#include <cstdint>
#include <string>

#include "core/codes/bytes.h"

// The three functions of Hercules that the module calls.
namespace multidrop::hercules {

// Hercules' DEVBLK. Its layout differs from build to build, so the module knows none of its fields.
struct DeviceBlock;

// Whether this process has the functions. Nothing below may be called if it has not.
bool findEmulator();
// Writes a line to Hercules' log.
void logLine(const std::string& message);

// A device block that Hercules has bound to one of our handler tables.
class BoundDevice {
public:
    BoundDevice(DeviceBlock* block, const void* table);

    // Hercules tells a module nothing of `detach`, and gives the block to the next device that is
    // attached. Blocks are never freed.
    bool stillAttached();
    // Returns whether the channel took the status. It takes none while the device is busy or has
    // an interruption pending.
    bool present(Byte status) const;

private:
    bool hasTable() const;
    bool findAddress();

    DeviceBlock* block_;
    const void* table_;
    std::size_t tableOffset_ = 0;  // where the block points to the table
    std::uint16_t channelSet_ = 0;
    std::uint16_t address_ = 0;
};

}  // namespace multidrop::hercules
