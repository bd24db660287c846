#include "core/hosts/graphics/tracker.h"

#include <array>

namespace multidrop::graphics {
namespace {

// A pen that sees 6 units around it cannot hide between points this far apart.
constexpr int mesh = 8;
constexpr int rings = 12;
constexpr int armLength = 20;
constexpr int nudge = 2;

constexpr std::array<Point, 4> ways{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};

// The order at LOST is a transfer past the search, or a no-op while the cross has the pen.
constexpr std::string_view takeHold = "GMVD LOST,X'2AC0'";
constexpr std::string_view letGo = "GMVD LOST,X'2AFF'";

Point times(Point way, int length) {
    return {way.x * length, way.y * length};
}

// Squares of points, each larger than the last. The middle of the side that the pen sees becomes
// the centre, which puts one coordinate right; a second search puts the other right.
void addSearch(Source& source) {
    int sides = 0;
    for (int ring = 1; ring <= rings; ++ring) {
        (source << "GEPI2").moveBy({-mesh, -mesh});
        for (const Point way : ways) {
            const std::string next = "SIDE" + std::to_string(++sides);
            source << "GEPI2";
            for (int i = 0; i < 2 * ring; ++i) source.drawBy(times(way, mesh));
            (source << "GTND " + next << "GEPI2").moveBy(times(way, -ring * mesh));
            source << "GTRU FOUND" << next + ":";
        }
    }
    (source << "GEPI2").moveBy({rings * mesh, rings * mesh});
}

// An arm that the pen sees draws the cross a little towards it.
void addArms(Source& source) {
    int arms = 0;
    for (const Point way : ways) {
        const std::string next = "ARM" + std::to_string(++arms);
        source << "GEVI2";
        source.moveBy(times(way, mesh))
            .drawBy(times(way, armLength))
            .moveBy(times(way, -mesh - armLength));
        (source << "GTND " + next << "GEVI2").moveBy(times(way, nudge));
        source << "GSXY CROSS" << takeHold << next + ":";
    }
}

void addCircle(Source& source) {
    const Path circle = polygon({}, 18, 16);
    (source << "GEVI2").moveBy(circle.front());
    for (std::size_t i = 1; i < circle.size(); ++i) {
        source.drawBy({circle[i].x - circle[i - 1].x, circle[i].y - circle[i - 1].y});
    }
    source.moveBy(times(circle.back(), -1)) << "GTND TRACKED" << takeHold << "TRACKED:";
}

}  // namespace

Source trackingCross(Point start) {
    Source source;
    source << "GENSD\nGDRD\nGMVA AGAIN+2,RETRY\nLOOK: GEPM"
           << "CROSS: DRAW " + std::to_string(start.x) + "," + std::to_string(start.y)
           << "LIVE: GTDD SEEN\nLOST: GTRU SHOW" << letGo;
    addSearch(source);
    source << "GTRU SHOW\nFOUND: GSXY CROSS" << takeHold
           << "AGAIN: GTRU RETRY\nRETRY: GMVA AGAIN+2,SHOW\nGTRU LOOK\nSEEN:" << takeHold
           << "SHOW:";
    addArms(source);
    addCircle(source);
    return source;
}

}  // namespace multidrop::graphics
