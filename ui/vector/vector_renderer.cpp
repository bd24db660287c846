#include "ui/vector/vector_renderer.h"

#include <algorithm>
#include <cmath>

#include "ui/vector/lanes.h"

namespace multidrop {
namespace {

constexpr int levels = 256;
constexpr int afterglowLevels = 64;

}  // namespace

VectorRenderer::VectorRenderer(const VectorScreen& screen, int size)
    : screen_(screen),
      beam_(screen.lettering(), size),
      halo_(beam_),
      excited_(static_cast<std::size_t>(beam_.side()) * beam_.side()),
      noHalo_(beam_.side()),
      shades_(beam_.side()),
      colours_(levels * afterglowLevels),
      image_(beam_.side(), beam_.side(), QImage::Format_RGB32) {}

void VectorRenderer::render(const Moment& moment) {
    beam_.clear();
    if (moment.sweep && screen_.flicker()) {
        drawFlickering(*moment.sweep);
    } else {
        beam_.draw(screen_.lit());
    }
    if (screen_.highlight()) drawHighlight();
    if (moment.glow) halo_.gather();
    if (std::exchange(brightness_, screen_.brightness()) != screen_.brightness()) mixColours();
    const auto afterglow = static_cast<std::uint16_t>(std::min(255.0, moment.afterglow * 256));
    for (int y = 0; y < beam_.side(); ++y) {
        colourRow(y, moment.glow ? halo_.row(y) : noHalo_.data(), afterglow);
    }
}

// What the beam left longest ago is drawn first, and fades while the rest is drawn.
void VectorRenderer::drawFlickering(double sweep) {
    constexpr std::size_t parts = 16;
    const std::span<const Element> all = screen_.lit();
    const double late = std::chrono::duration<double>(*screen_.flicker() - 25ms) / 70ms;
    const double fade = std::pow(std::max(0.3, std::exp(-late)), 1.0 / parts);
    const auto oldest = static_cast<std::size_t>(sweep * parts);
    for (std::size_t i = 0; i < parts; ++i) {
        const std::size_t part = (oldest + i) % parts;
        const std::size_t first = all.size() * part / parts;
        if (i > 0) beam_.dim(fade);
        beam_.draw(all.subspan(first, all.size() * (part + 1) / parts - first));
    }
}

void VectorRenderer::drawHighlight() {
    const VectorScreen::AddressRange range = *screen_.highlight();
    std::vector<Element> chosen;
    std::ranges::copy_if(screen_.lit(), std::back_inserter(chosen), [&](const Element& element) {
        return element.address >= range.first && element.address < range.end;
    });
    if (chosen.empty()) return;
    beam_.dim(0.25);
    beam_.draw(chosen);
    beam_.draw(chosen);
}

// Each primary saturates in turn, so faint light is deep in colour and strong light nearly white.
void VectorRenderer::mixColours() {
    const Phosphor& phosphor = screen_.tube().phosphor;
    const double gain =
        2.7 * std::pow(brightness_ / Screen::normalBrightness, 2) / BeamPlane::fullBeam;
    for (int shade = 0; shade < levels * afterglowLevels; ++shade) {
        const int light = shade % levels;
        const int left = shade / levels * (levels / afterglowLevels);
        const auto primary = [&](unsigned shift) {
            const auto share = [&](Colour colour) {
                return std::pow((colour.rgb >> shift & 0xFFU) / 255.0, 1.6);
            };
            const double energy =
                light * share(phosphor.glow) + 0.3 * left * share(phosphor.afterglow);
            return qRound(255 * (1 - std::exp(-gain * energy)));
        };
        colours_[shade] = qRgb(primary(16), primary(8), primary(0));
    }
}

void VectorRenderer::colourRow(int y, const std::uint8_t* halo, std::uint16_t afterglow) {
    using lanes::Bytes;
    using lanes::load;
    const int side = beam_.side();
    const std::uint8_t* beam = beam_.row(y);
    std::uint8_t* excited = excited_.data() + y * side;
    std::uint16_t* shades = shades_.data();
    for (int x = 0; x < side; x += lanes::byteCount) {
        const auto now = load<Bytes>(beam + x);
        const Bytes faded = lanes::scaled(load<Bytes>(excited + x), afterglow, 0);
        const Bytes most = faded > now ? faded : now;
        lanes::store(excited + x, most);
        const Bytes light = lanes::added(now, load<Bytes>(halo + x));
        const Bytes left = (most - now) >> 2;
        lanes::store(shades + x, __builtin_shufflevector(light, left, 0, 16, 1, 17, 2, 18, 3, 19, 4,
                                                         20, 5, 21, 6, 22, 7, 23));
        lanes::store(shades + x + lanes::wordCount,
                     __builtin_shufflevector(light, left, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13,
                                             29, 14, 30, 15, 31));
    }
    static_assert(Q_BYTE_ORDER == Q_LITTLE_ENDIAN, "the light level is a shade's low byte");
    const QRgb* colours = colours_.data();
    auto* pixels = reinterpret_cast<QRgb*>(image_.scanLine(y));
#pragma GCC unroll 8
    for (int x = 0; x < side; ++x) pixels[x] = colours[shades[x]];
}

}  // namespace multidrop
