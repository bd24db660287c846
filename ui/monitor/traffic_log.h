#pragma once

#include <deque>
#include <memory>

#include "core/line/trace.h"

namespace multidrop {

// The latest lines of a trace, kept for the monitor whether or not it is open.
class TrafficLog final {
public:
    using Row = std::shared_ptr<const Traffic>;

    explicit TrafficLog(Tap& tap);

    const std::deque<Row>& rows() const { return rows_; }
    // How many rows have ever left from the front.
    std::size_t dropped() const { return dropped_; }
    // How many idle frames are being folded, and have no row yet.
    std::size_t folding() const { return folder_.folded(); }
    bool foldsIdle() const { return foldsIdle_; }
    void setFoldIdle(bool fold);
    void clear();

    Signal<> changed;

private:
    void keep(const Traffic& traffic);

    TraceFolder folder_;
    bool foldsIdle_ = true;
    std::deque<Row> rows_;
    std::size_t dropped_ = 0;
    std::size_t bytes_ = 0;
    Subscription tapped_;
};

}  // namespace multidrop
