#include "core/hosts/graphics/wire_frame.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace multidrop::graphics {
namespace {

double distance(const Vertex& a, const Vertex& b) {
    return std::hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

// The vertices are the seeds with every sign and in every cyclic order. The edges are the shortest
// lines between them.
WireFrame polyhedron(std::string_view name, const std::vector<Vertex>& seeds) {
    WireFrame solid{name};
    std::vector<Vertex>& vertices = solid.vertices;
    for (const Vertex& seed : seeds) {
        for (unsigned variant = 0; variant < 24; ++variant) {
            Vertex vertex;
            for (unsigned axis = 0; axis < 3; ++axis) {
                const double sign = (variant >> axis & 1U) != 0 ? -1 : 1;
                vertex[axis] = sign * seed[(axis + variant / 8) % 3] / distance(seed, {});
            }
            if (std::ranges::count(vertices, vertex) == 0) vertices.push_back(vertex);
        }
    }
    double shortest = 2;
    for (std::size_t i = 1; i < vertices.size(); ++i) {
        shortest = std::min(shortest, distance(vertices[0], vertices[i]));
    }
    for (std::size_t i = 0; i < vertices.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            if (distance(vertices[i], vertices[j]) < shortest * 1.01)
                solid.edges.emplace_back(i, j);
        }
    }
    return solid;
}

WireFrame torus() {
    constexpr std::size_t hoops = 20;
    constexpr std::size_t sides = 9;
    constexpr double thickness = 0.3;
    WireFrame solid{"TORUS"};
    for (std::size_t hoop = 0; hoop < hoops; ++hoop) {
        for (std::size_t side = 0; side < sides; ++side) {
            const double round = 2 * std::numbers::pi * static_cast<double>(hoop) / hoops;
            const double through = 2 * std::numbers::pi * static_cast<double>(side) / sides;
            const double reach = 1 - thickness + thickness * std::cos(through);
            solid.edges.emplace_back(solid.vertices.size(), hoop * sides + (side + 1) % sides);
            solid.edges.emplace_back(solid.vertices.size(), (hoop + 1) % hoops * sides + side);
            solid.vertices.push_back(
                {reach * std::cos(round), thickness * std::sin(through), reach * std::sin(round)});
        }
    }
    return solid;
}

}  // namespace

std::span<const WireFrame> wireFrames() {
    using std::numbers::phi;
    static const std::vector<WireFrame> all{
        polyhedron("TRUNCATED ICOSAHEDRON",
                   {{0, 1, 3 * phi}, {1, 2 + phi, 2 * phi}, {phi, 2, 2 * phi + 1}}),
        torus(),
        polyhedron("DODECAHEDRON", {{1, 1, 1}, {0, 1 / phi, phi}}),
        polyhedron("ICOSAHEDRON", {{0, 1, phi}}),
        polyhedron("CUBE", {{1, 1, 1}}),
    };
    return all;
}

}  // namespace multidrop::graphics
