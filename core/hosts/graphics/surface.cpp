#include <array>
#include <cmath>

#include "core/hosts/graphics/page.h"

namespace multidrop::graphics {
namespace {

// The mesh has as many lines as can be drawn, with the rest of the menu, in 25 ms.
constexpr int meshes = 30;
constexpr double bearing = 0.56;  // radians, about the vertical
constexpr double tilt = 0.56;     // radians, above the horizon
constexpr double plotScale = 355;
constexpr Point plotCentre{512, 520};
constexpr double peak = 0.86;

// The surface's height, on the square from -1 to 1.
struct Place {
    double u = 0;
    double v = 0;

    double phase() const { return 10.5 * std::sqrt(u * u + v * v) + 1e-9; }
    double height() const { return peak * std::sin(phase()) / phase(); }
    // The crests' envelope settles most cases, and saves the sine.
    bool above(double level) const { return level * phase() < peak && height() > level; }

    Point seen() const {
        const double across = u * std::cos(bearing) - v * std::sin(bearing);
        const double away = u * std::sin(bearing) + v * std::cos(bearing);
        const double up = away * std::sin(tilt) + height() * std::cos(tilt);
        return {plotCentre.x + static_cast<int>(std::lround(plotScale * across)),
                plotCentre.y + static_cast<int>(std::lround(plotScale * up))};
    }

    // Follows the line of sight until it leaves the square.
    bool visible() const {
        constexpr double stride = 0.025;
        Place along = *this;
        for (double sight = height(); std::abs(along.u) <= 1 && std::abs(along.v) <= 1;
             sight += stride * std::tan(tilt)) {
            if (along.above(sight + 0.014)) return false;
            along = {along.u - stride * std::sin(bearing), along.v - stride * std::cos(bearing)};
        }
        return true;
    }
};

struct Node {
    Place place;
    bool shown = false;
};

Place lastVisible(Place shown, Place hidden) {
    for (int i = 0; i < 5; ++i) {
        const Place between{(shown.u + hidden.u) / 2, (shown.v + hidden.v) / 2};
        (between.visible() ? shown : hidden) = between;
    }
    return shown;
}

class Plotter {
public:
    Plotter() { source_.moveTo(beam_) << "GEVI2"; }

    void line(const Node& from, const Node& to) {
        if (!from.shown && !to.shown) return;
        const Point start = (from.shown ? from.place : lastVisible(to.place, from.place)).seen();
        const Point end = (to.shown ? to.place : lastVisible(from.place, to.place)).seen();
        source_.moveBy({start.x - beam_.x, start.y - beam_.y})
            .drawBy({end.x - start.x, end.y - start.y});
        beam_ = end;
    }
    const Source& source() const { return source_; }

private:
    Source source_;
    Point beam_ = plotCentre;
};

Source plot() {
    std::array<std::array<Node, meshes + 1>, meshes + 1> nodes;
    for (int i = 0; i <= meshes; ++i) {
        for (int j = 0; j <= meshes; ++j) {
            const Place place{2.0 * i / meshes - 1, 2.0 * j / meshes - 1};
            nodes[i][j] = {place, place.visible()};
        }
    }
    Plotter plotter;
    for (const bool crosswise : {false, true}) {
        for (int line = 0; line <= meshes; ++line) {
            // To and fro, so that the beam has no way to fly back.
            const auto node = [&](int step) {
                const int along = line % 2 == 0 ? step : meshes - step;
                return crosswise ? nodes[line][along] : nodes[along][line];
            };
            for (int step = 0; step < meshes; ++step) plotter.line(node(step), node(step + 1));
        }
    }
    return plotter.source();
}

}  // namespace

const Source& rippleSurface() {
    static const Source surface = plot();
    return surface;
}

}  // namespace multidrop::graphics
