#pragma once

#include <bitset>
#include <string>

#include "core/protocol/bsc/line_control.h"
#include "core/terminals/cdc730/peripherals/error_code.h"

namespace multidrop::cdc730 {

// Table 3.3-6.
enum class Condition { Data, Read, Rvi, Recd, Incp, Wack, Line, Bell, Blok, Devc, Ovrn };

// The conditions of the status display, and the communication error bits that go with them.
class Conditions {
public:
    void note(bsc::Event event);
    void noteGoodBlock();
    void noteSelectionError();
    void set(Condition condition, bool holds = true);
    void release() { *this = {}; }

    bool has(Condition condition) const { return held_[static_cast<std::size_t>(condition)]; }
    // "RECD LINE"
    std::string words() const;
    ErrorCode errorCode() const;

    bool operator==(const Conditions&) const = default;

private:
    std::bitset<11> held_;
    ErrorCode transmitting_ = 0;
    ErrorCode receiving_ = 0;
    bool receivedLast_ = false;
};

}  // namespace multidrop::cdc730
