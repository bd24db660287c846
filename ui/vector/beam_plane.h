#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "core/device/vector_screen.h"

namespace multidrop {

// The light that a beam leaves, a byte for each pixel. The beam is a Gaussian spot, and light adds
// up wherever it passes twice. The grid lies inside a margin, so nothing needs clipping.
class BeamPlane {
public:
    // The level of one pass of the beam, at its centre.
    static constexpr int fullBeam = 120;

    // `size` is the grid's width in pixels.
    BeamPlane(const Lettering& lettering, int size);

    int size() const { return size_; }
    int margin() const { return margin_; }
    // The plane is square, and its side is a multiple of 32.
    int side() const { return side_; }
    const std::uint8_t* row(int y) const { return levels_.data() + y * side_; }

    void clear();
    void draw(std::span<const Element> elements);
    void dim(double factor);

private:
    static constexpr int slopes = 4;
    static constexpr int phases = 16;
    static constexpr int mostTaps = 16;
    // The levels across a line, for each place of its centre within a pixel.
    using Profile = std::array<std::array<std::uint8_t, mostTaps>, phases>;

    // A character or a point, drawn once for each place within a pixel.
    struct Sprite {
        int left = 0;
        int top = 0;
        int width = 0;
        int height = 0;
        std::vector<std::uint8_t> levels;
    };

    // Pixel coordinates, with 16 bits of fraction.
    int fixedX(GridPoint point) const { return origin_ + point.x * unit_; }
    int fixedY(GridPoint point) const { return origin_ + (gridSize - 1 - point.y) * unit_; }
    template <int Taps>
    void drawWith(std::span<const Element> elements);
    template <int Taps>
    void line(const Element& element);
    void stamp(const Element& element, char32_t character);
    Sprite makeSprite(char32_t character, bool large, double x, double y) const;

    const Lettering& lettering_;
    int size_;
    int margin_;
    int side_;
    int unit_;
    int origin_;
    double sigma_;
    int taps_;
    std::array<Profile, slopes> profiles_{};
    std::unordered_map<std::uint32_t, Sprite> sprites_;
    std::vector<std::uint8_t> levels_;
};

}  // namespace multidrop
