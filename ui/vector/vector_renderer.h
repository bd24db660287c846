#pragma once

#include <QImage>
#include <vector>

#include "ui/vector/halo.h"

namespace multidrop {

// Turns what a vector screen has lit into coloured light on black.
class VectorRenderer {
public:
    static constexpr double fullyFaded = 3.2;

    struct Moment {
        bool glow = true;
        // The time since the last picture, in the phosphor's persistences.
        double fading = fullyFaded;
        // How far the beam is through a frame that flickers, from 0 to 1.
        std::optional<double> sweep;
    };

    // `size` is the grid's width in pixels.
    VectorRenderer(const VectorScreen& screen, int size);

    int size() const { return beam_.size(); }
    void render(const Moment& moment);
    const QImage& image() const { return image_; }
    // Where the grid's top left corner is in the image.
    QPoint corner() const { return {beam_.margin(), beam_.margin()}; }

private:
    void drawFlickering(double sweep);
    void drawHighlight();
    void mixColours();

    const VectorScreen& screen_;
    BeamPlane beam_;
    Halo halo_;
    std::vector<std::uint8_t> excited_;  // the most that each pixel has had, fading
    std::vector<std::uint8_t> noHalo_;
    std::vector<std::uint16_t> shades_;  // of one row: an afterglow level and a light level
    std::vector<QRgb> colours_;          // for each shade
    double brightness_ = -1;
    QImage image_;
};

}  // namespace multidrop
