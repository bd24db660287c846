#pragma once

#include <deque>

#include "core/terminals/cdc730/controlware/deblocker.h"
#include "core/terminals/cdc730/controlware/hardware.h"

namespace multidrop::cdc730 {

// The Line Printer Monitor and the Punch Monitor (3.4.2.1), with the two buffers that they empty.
class OutputMonitor {
public:
    explicit OutputMonitor(Hardware& hardware) : hardware_(hardware) {}

    bool hasBuffer() const { return buffers_.size() < 2; }
    bool empty() const { return buffers_.empty(); }
    bool ready(Component component) const;
    // The device that one of these records needs, if it is not ready.
    Component notReadyFor(const std::vector<OutputRecord>& records) const;
    void add(std::vector<OutputRecord> records);

    // Prints and punches until a device is busy or not ready, and returns one that is not ready.
    Component run();
    // Prints and punches all that is left at once, whatever the state of the devices.
    void finish();

    // 3.2.2.10: reading a card does this, as punching one does.
    void forgetHorizontalFormat() { tabStops_.reset(); }
    // A line has been printed with blanks for illegal characters.
    bool illegalCharacter = false;

private:
    void putNext();
    void print(const OutputRecord& record);
    Bytes tabulated(ByteSpan text) const;

    Hardware& hardware_;
    std::deque<std::vector<OutputRecord>> buffers_;
    std::size_t done_ = 0;  // records of the first buffer
    std::optional<std::vector<std::size_t>> tabStops_;
    std::string jobName_;
    int jobLines_ = 0;
};

}  // namespace multidrop::cdc730
