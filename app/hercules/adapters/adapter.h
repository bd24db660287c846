#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>

#include "core/codes/bytes.h"
#include "core/protocol/channel/commands.h"

// The logic of the Hercules module's devices. It knows no thread, socket or wall clock.
namespace multidrop::hercules {

namespace status = channel::status;

// Bits of the first sense byte that mean the same on every device.
namespace sense {
inline constexpr Byte commandReject = 0x80;
inline constexpr Byte interventionRequired = 0x40;
inline constexpr Byte equipmentCheck = 0x10;
inline constexpr Byte dataCheck = 0x08;
}  // namespace sense

// One channel command word. A data-chained command arrives as several.
struct Ccw {
    Byte command = 0;
    std::span<Byte> data;  // the storage to write from or read into; its size is the count
    bool chainsData = false;
    bool chainsCommand = false;
    bool continues = false;  // the CCW before this one chained data to it
};

struct Ending {
    Byte status = status::done;
    std::size_t residual = 0;
    bool more = false;  // the device had more data to move than the count allowed
};

// An adapter's side of its terminals' connections. No call re-enters the adapter.
class Link {
public:
    virtual ~Link() = default;

    // Sends to every terminal that is connected.
    virtual void send(ByteSpan bytes) = 0;
    // Logs the fault and ends every connection. The adapter gets no disconnected() for them.
    virtual void hangUp(const std::string& fault) = 0;
    // Called when nextAttention() may have something new.
    virtual void attentionWaiting() = 0;
};

// A control unit between a channel and a line. A unit is one of its device addresses.
class Adapter {
public:
    using Done = std::function<void(const Ending& ending)>;

    virtual ~Adapter() = default;

    // The first terminal has connected; the last has gone.
    virtual void connected() = 0;
    virtual void disconnected() = 0;
    virtual void receive(ByteSpan bytes) = 0;

    // Calls `done` once, within a bounded time, whatever the terminals do. The CCW's storage must
    // last until then. A unit executes one CCW at a time.
    virtual void execute(Byte unit, const Ccw& ccw, Done done) = 0;
    // The channel program has ended, perhaps before its last CCW.
    virtual void endProgram(Byte /*unit*/) {}
    // Halt I/O, while a channel program runs.
    virtual void halt(Byte /*unit*/) {}
    // A system reset.
    virtual void reset(Byte unit) = 0;
    // The unit has been given an address, or the same address again.
    virtual void attach(Byte unit) { reset(unit); }

    // Whether the unit has unsolicited status, even if that must wait its turn.
    virtual bool hasAttention(Byte /*unit*/) const { return false; }
    // The unsolicited status to offer to the channel now, if there is any.
    virtual std::optional<Byte> nextAttention(Byte /*unit*/) { return std::nullopt; }
    // The channel has taken what nextAttention() last gave.
    virtual void attentionTaken(Byte /*unit*/) {}

    // A few words for `devlist`.
    virtual std::string state(Byte unit) const = 0;
};

}  // namespace multidrop::hercules
