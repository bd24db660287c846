#include "core/device/drawing.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace multidrop {
namespace {

// Finer dashes than this run together on the tube.
constexpr double minDashPeriod = 4;
// Dashes multiply a drawing's steps. Past these sizes they would not survive being fitted anyway.
constexpr std::size_t maxStepsForDashes = 100'000;
constexpr double maxDashedLength = 8 * gridSize;

Place along(Place from, Place to, double share) {
    return {std::lerp(from.x, to.x, share), std::lerp(from.y, to.y, share)};
}

// Narrows the share of a line, from `first` to `last`, to what lies between two bounds.
bool clipToBounds(double from, double to, double low, double high, double& first, double& last) {
    if (from == to) return from >= low && from <= high;
    const double atLow = (low - from) / (to - from);
    const double atHigh = (high - from) / (to - from);
    first = std::max(first, std::min(atLow, atHigh));
    last = std::min(last, std::max(atLow, atHigh));
    return first <= last;
}

}  // namespace

void Drawing::line(Place from, Place to) {
    double first = 0;
    double last = 1;
    if (!std::isfinite(from.x - to.x) || !std::isfinite(from.y - to.y) ||
        !clipToBounds(from.x, to.x, bottomLeft.x - 0.5, topRight.x + 0.5, first, last) ||
        !clipToBounds(from.y, to.y, bottomLeft.y - 0.5, topRight.y + 0.5, first, last)) {
        return;
    }
    const auto onGrid = [&](double share) {
        const Place place = along(from, to, share);
        return GridPoint::at(
            static_cast<int>(std::lround(std::clamp(place.x, bottomLeft.x, topRight.x))),
            static_cast<int>(std::lround(std::clamp(place.y, bottomLeft.y, topRight.y))));
    };
    const GridPoint start = onGrid(first);
    const GridPoint end = onGrid(last);
    if (steps.empty() || steps.back().to != start) {
        steps.push_back({start, false});
    } else if (start == end) {
        return;
    } else if (steps.size() > 1 && steps[steps.size() - 2].to == start) {
        // The line covers the dot that it starts from.
        steps.pop_back();
    }
    steps.push_back({end, true});
}

DashedPen::DashedPen(std::vector<double> lengths) : lengths_(std::move(lengths)) {
    const double period = std::accumulate(lengths_.begin(), lengths_.end(), 0.0);
    const bool usable = std::isfinite(period) &&
                        period >= minDashPeriod * static_cast<double>(lengths_.size()) / 2 &&
                        std::ranges::all_of(lengths_, [](double length) { return length >= 0; });
    if (!usable) lengths_.clear();
}

void DashedPen::line(Drawing& drawing, Place from, Place to) {
    const double length = std::hypot(to.x - from.x, to.y - from.y);
    const bool dashable = length > 0 && length < maxDashedLength;
    if (lengths_.empty() || !dashable || drawing.steps.size() > maxStepsForDashes)
        return drawing.line(from, to);
    for (double at = 0; at < length;) {
        const double left = lengths_[index_] - done_;
        const double end = std::min(at + left, length);
        if (index_ % 2 == 0)
            drawing.line(along(from, to, at / length), along(from, to, end / length));
        done_ += end - at;
        if (at + left <= length) {
            index_ = (index_ + 1) % lengths_.size();
            done_ = 0;
        }
        at = end;
    }
}

}  // namespace multidrop
