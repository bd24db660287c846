#pragma once

#include <array>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

namespace multidrop::graphics {

// X to the right, Y upwards and Z towards the eye.
using Vertex = std::array<double, 3>;

// A solid that just fits in a sphere of radius 1.
struct WireFrame {
    std::string_view name;
    std::vector<Vertex> vertices;
    std::vector<std::pair<std::size_t, std::size_t>> edges;
};

std::span<const WireFrame> wireFrames();

}  // namespace multidrop::graphics
