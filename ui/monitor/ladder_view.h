#pragma once

#include "ui/monitor/traffic_table.h"

namespace multidrop {

// The exchange as a ladder diagram: an arrow for each frame, between the host and the terminal.
class LadderView final : public TrafficTable {
public:
    explicit LadderView(TrafficModel& rows);
};

}  // namespace multidrop
