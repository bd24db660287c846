#pragma once

#include <string>
#include <string_view>

#include "core/device/drawing.h"

namespace multidrop {

inline constexpr std::size_t maxSvgSize = std::size_t{32} << 20U;

// The outlines of an SVG's shapes and text, scaled to fit the grid. It reads no other file. Text
// needs a QGuiApplication. Throws Error, which names `name`.
Drawing readSvg(const std::string& name, std::string_view content);

}  // namespace multidrop
