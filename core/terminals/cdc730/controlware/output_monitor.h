#pragma once

#include <deque>

#include "core/terminals/cdc730/controlware/deblocker.h"
#include "core/terminals/cdc730/controlware/hardware.h"

namespace multidrop::cdc730 {

// The Line Printer Monitor and the Punch Monitor (3.4.2.1), with the two buffers that they empty.
class OutputMonitor {
public:
    explicit OutputMonitor(Hardware& hardware);

    bool hasBuffer() const { return buffers_.size() < 2; }
    bool empty() const { return buffers_.empty(); }
    bool ready(Component component) const;
    // The device that one of these records needs, if it is not ready.
    Component notReadyFor(const std::vector<OutputRecord>& records) const;
    // Buffers a block and has it spooled. If a device's spool cannot take it, the block is not
    // buffered, and that device is stopped and returned.
    Component add(std::vector<OutputRecord> records);

    // Prints and punches until a device is busy or not ready, and returns one that is not ready.
    Component run();
    // Prints and punches all that is left at once, whatever the state of the devices.
    void finish();

    // 3.2.2.10: reading a card does this, as punching one does.
    void forgetHorizontalFormat() { tabStops_.reset(); }
    // A line has been printed with blanks for illegal characters.
    bool illegalCharacter = false;

private:
    using TabStops = std::optional<std::vector<std::size_t>>;

    void putNext();
    void print(const OutputRecord& record);
    // Puts the buffered records on a scrap of paper, or in a spare stacker, for the spool.
    void putBacklog(Paper* paper, Stacker* stacker) const;
    static void followFormat(const OutputRecord& record, TabStops& stops);
    static Bytes tabulated(const OutputRecord& record, const TabStops& stops);

    Hardware& hardware_;
    std::deque<std::vector<OutputRecord>> buffers_;
    std::size_t done_ = 0;  // records of the first buffer
    TabStops tabStops_;
};

}  // namespace multidrop::cdc730
