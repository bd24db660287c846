#include "core/protocol/channel/simplify.h"

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace multidrop::channel {
namespace {

using StepSpan = std::span<const Drawing::Step>;

// A long stroke is straightened in pieces, since a zigzag takes time that grows with the square.
constexpr std::size_t maxPiece = 128;

double squaredDistance(GridPoint point, GridPoint from, GridPoint to) {
    const double dx = to.x - from.x;
    const double dy = to.y - from.y;
    const double px = point.x - from.x;
    const double py = point.y - from.y;
    const double share =
        from == to ? 0 : std::clamp((px * dx + py * dy) / (dx * dx + dy * dy), 0.0, 1.0);
    return (px - share * dx) * (px - share * dx) + (py - share * dy) * (py - share * dy);
}

int extent(GridPoint from, GridPoint to) {
    return std::max(std::abs(to.x - from.x), std::abs(to.y - from.y));
}

class Simplifier {
public:
    explicit Simplifier(int detail)
        : detail_(detail), across_(gridSize / detail + 1), lit_(across_ * across_) {}

    // Douglas and Peucker's method. The piece begins where the beam is.
    void add(StepSpan piece) {
        const GridPoint from = piece.front().to;
        const GridPoint to = piece.back().to;
        std::size_t farthest = 0;
        double distance = detail_ * detail_ / 4.0;
        for (std::size_t i = 1; i + 1 < piece.size(); ++i) {
            const double own = squaredDistance(piece[i].to, from, to);
            if (own <= distance) continue;
            distance = own;
            farthest = i;
        }
        if (farthest == 0) return line(from, to);
        add(piece.first(farthest + 1));
        add(piece.subspan(farthest));
    }
    void endStroke() { inStroke_ = false; }

    std::vector<Drawing::Step> kept;

private:
    void line(GridPoint from, GridPoint to) {
        if (!lightsNewSquare(from, to)) return;
        // A short gap is bridged, so that a curve stays whole.
        if (!inStroke_ || extent(kept.back().to, from) > 2 * detail_) {
            if (kept.empty() || kept.back().to != from) kept.push_back({from, false});
        } else if (kept.back().to != from && extent(from, to) > 2 * detail_) {
            kept.push_back({from, true});
        }
        kept.push_back({to, true});
        inStroke_ = true;
    }

    bool lightsNewSquare(GridPoint from, GridPoint to) {
        const int samples = extent(from, to) / detail_ + 1;
        bool any = false;
        for (int i = 0; i <= samples; ++i) {
            const int x = (from.x * samples + (to.x - from.x) * i) / (samples * detail_);
            const int y = (from.y * samples + (to.y - from.y) * i) / (samples * detail_);
            any = std::exchange(lit_[y * across_ + x], 1) == 0 || any;
        }
        return any;
    }

    int detail_;
    int across_;
    std::vector<char> lit_;
    bool inStroke_ = false;
};

}  // namespace

std::optional<std::vector<Drawing::Step>> simplify(StepSpan steps, int detail,
                                                   std::size_t maxSteps) {
    Simplifier simplifier(detail);
    for (std::size_t first = 0; first + 1 < steps.size();) {
        std::size_t last = first;
        while (last + 1 < steps.size() && steps[last + 1].lit && last - first < maxPiece) ++last;
        if (last == first) {
            simplifier.endStroke();
            ++last;
        } else {
            simplifier.add(steps.subspan(first, last - first + 1));
        }
        if (simplifier.kept.size() > maxSteps) return std::nullopt;
        first = last;
    }
    return std::move(simplifier.kept);
}

}  // namespace multidrop::channel
