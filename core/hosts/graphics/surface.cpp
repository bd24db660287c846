#include "core/hosts/graphics/surface.h"

#include <cmath>

namespace multidrop::graphics {
namespace {

// As many as can be drawn, with the rest of the menu, in 25 ms.
constexpr int meshes = 30;
constexpr double bearing = 0.56;  // radians, about the vertical
constexpr double tilt = 0.56;     // radians, above the horizon
constexpr double plotScale = 355;
constexpr Point plotCentre{512, 520};

// On the square from -1 to 1.
struct Place {
    double u = 0;
    double v = 0;

    double height() const {
        const double angle = 10.5 * std::hypot(u, v) + 1e-9;
        return 0.86 * std::sin(angle) / angle;
    }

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
            if (along.height() > sight + 0.014) return false;
            along = {along.u - stride * std::sin(bearing), along.v - stride * std::cos(bearing)};
        }
        return true;
    }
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

    void line(Place from, Place to) {
        const bool fromShown = from.visible();
        const bool toShown = to.visible();
        if (!fromShown && !toShown) return;
        const Point start = (fromShown ? from : lastVisible(to, from)).seen();
        const Point end = (toShown ? to : lastVisible(from, to)).seen();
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
    const auto at = [](int index) { return 2.0 * index / meshes - 1; };
    Plotter plotter;
    for (const bool crosswise : {false, true}) {
        for (int line = 0; line <= meshes; ++line) {
            // To and fro, so that the beam has no way to fly back.
            const auto place = [&](int step) {
                const double along = at(line % 2 == 0 ? step : meshes - step);
                return crosswise ? Place{at(line), along} : Place{along, at(line)};
            };
            for (int step = 0; step < meshes; ++step) plotter.line(place(step), place(step + 1));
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
