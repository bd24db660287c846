#include "ui/monitor/traffic_log.h"

namespace multidrop {
namespace {

constexpr std::size_t mostBytes = std::size_t{16} << 20U;

// A row costs about its own size again in pointers and heap blocks. Its explainer may keep
// as much as its hex does.
std::size_t sizeOf(const Traffic& traffic) {
    return 2 * sizeof(Traffic) + traffic.words.size() + 2 * traffic.hex.size();
}

}  // namespace

TrafficLog::TrafficLog(Tap& tap)
    : folder_([this](const Traffic& traffic) { keep(traffic); }),
      tapped_(tap.traffic.connect([this](const Traffic& traffic) {
          folder_.take(traffic);
          changed();
      })) {}

void TrafficLog::keep(const Traffic& traffic) {
    rows_.push_back(std::make_shared<Traffic>(traffic));
    bytes_ += sizeOf(traffic);
    for (; bytes_ > mostBytes; ++dropped_) {
        bytes_ -= sizeOf(*rows_.front());
        rows_.pop_front();
    }
}

void TrafficLog::setFoldIdle(bool fold) {
    foldsIdle_ = fold;
    folder_.setFoldIdle(fold);
    changed();
}

void TrafficLog::clear() {
    folder_.flush();
    dropped_ += rows_.size();
    rows_.clear();
    bytes_ = 0;
    changed();
}

}  // namespace multidrop
