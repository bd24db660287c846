#pragma once

#include <vector>

#include "core/protocol/channel/commands.h"
#include "core/protocol/channel/frame.h"

namespace multidrop::graphics {

// A chain of commands to one display, and the endings that have come for it.
class ChannelProgram {
public:
    explicit ChannelProgram(Byte unit) : unit_(unit) {}

    void control(channel::Command command, ByteSpan data = {});
    void setAddress(channel::Command command, channel::Address address);
    void read(channel::Command command, std::size_t count);
    void write(channel::Address address, ByteSpan data);

    Bytes encoded() const;
    bool ended() const { return endings_.size() == commands_.size(); }
    void takeEnding(const channel::Frame& ending) { endings_.push_back(ending); }
    // The data that the first `command` in the chain read; empty if the chain has none.
    ByteSpan dataOf(channel::Command command) const;
    // Readies the chain to be sent again, and says so, if the 2840 has rejected a command that it
    // must know. That is done only once.
    bool retry();

private:
    Byte unit_;
    std::vector<channel::Frame> commands_;
    std::vector<channel::Frame> endings_;
    std::vector<channel::Frame> firstEndings_;  // those from before a retry
};

}  // namespace multidrop::graphics
