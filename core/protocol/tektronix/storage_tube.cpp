#include "core/protocol/tektronix/storage_tube.h"

#include <algorithm>
#include <array>
#include <utility>

namespace multidrop::tektronix {
namespace {

constexpr char enq = 0x05;
constexpr char etb = 0x17;
constexpr char can = 0x18;
constexpr char sub = 0x1A;
constexpr char esc = 0x1B;
constexpr char fs = 0x1C;
constexpr char gs = 0x1D;
constexpr char rs = 0x1E;
constexpr char us = 0x1F;
constexpr char del = 0x7F;

constexpr int pageWidth = 4096;
constexpr int pageHeight = 780;
constexpr int pageFoot = (gridSize - pageHeight) / 2;

// The 4014's character cells, for ESC 8, 9, : and ;.
struct Cell {
    int width = 0;
    int height = 0;
};
constexpr std::array<Cell, 4> cells{{{56, 88}, {51, 82}, {34, 53}, {31, 48}}};

// The low bits of ESC ` to ESC w: solid, dotted, dot-dashed, short-dashed and long-dashed.
DashedPen penFor(int style) {
    switch (style) {
    case 1: return DashedPen({1, 6});
    case 2: return DashedPen({12, 5, 1, 5});
    case 3: return DashedPen({7, 5});
    case 4: return DashedPen({18, 6});
    default: return DashedPen();
    }
}

// The controls that ring the bell, move the beam or change the mode. FF does so only after ESC.
bool endsBypass(char code) {
    return (code >= '\a' && code <= '\r' && code != '\f') || (code >= fs && code <= us);
}

GridPoint onGrid(int x, int y) {
    return GridPoint::at(x / 4, y / 4 + pageFoot);
}

Place placeOf(int x, int y) {
    const GridPoint point = onGrid(x, y);
    return {static_cast<double>(point.x), static_cast<double>(point.y)};
}

}  // namespace

void StorageTube::take(Byte received) {
    // The eighth bit is parity.
    const auto code = static_cast<char>(received & 0x7FU);
    if (escape_ == Escape::Begun) return escape(code);
    if (code < ' ') {
        // Programs write to xterm, and so use its sequences, which a real one would have printed.
        const bool endsTitle =
            std::exchange(escape_, Escape::None) == Escape::Title && code == '\a';
        if (!endsTitle) control(code);
    } else if (escape_ != Escape::None) {
        if (escape_ == Escape::ControlSequence && code >= '@') escape_ = Escape::None;
    } else if (bypass_) {
        return;
    } else if (mode_ == Mode::Alpha) {
        if (code != del) print(code);
    } else if (mode_ == Mode::Incremental) {
        increment(code);
    } else if (!std::exchange(intensityNext_, false)) {
        address(code);
    }
}

void StorageTube::control(char code) {
    const bool alpha = mode_ == Mode::Alpha;
    backspaced_ = code == '\b';
    if (endsBypass(code)) endBypass();
    switch (code) {
    case esc: escape_ = Escape::Begun; break;
    case gs: return enterGraphics(Mode::Vector);
    case fs: return enterGraphics(Mode::Point);
    case rs: return enterGraphics(Mode::Incremental);
    case us: mode_ = Mode::Alpha; break;
    case '\r':
        mode_ = Mode::Alpha;
        beam_.x = margin_;
        break;
    case '\a':
        // After GS, it makes the first vector a lit one.
        if (mode_ == Mode::Vector) lit_ = true;
        if (alpha) bell();
        break;
    case '\n':
        if (alpha) lineFeed();
        break;
    case '\t':
        if (alpha) advance();
        break;
    case '\b':
        if (alpha) beam_.x = std::max(0, beam_.x - cells[size_].width);
        break;
    case '\v':
        if (alpha) beam_.y = std::min(homeY, beam_.y + cells[size_].height);
        break;
    default: break;
    }
}

void StorageTube::escape(char code) {
    if (code == 0 || code == '\n' || code == '\r' || code == esc || code == del) return;
    escape_ = code == '[' ? Escape::ControlSequence : code == ']' ? Escape::Title : Escape::None;
    if (code == sub || code == enq || code == can) bypass_ = true;
    if (code == '\f') {
        newPage();
    } else if (code == etb) {
        endBypass();
    } else if (code == sub) {
        if (!crosshair_) crosshair_ = Beam{pageWidth / 2, 2 * pageHeight};
    } else if (code == enq && crosshair_) {
        report({}, *std::exchange(crosshair_, std::nullopt));
    } else if (code == enq) {
        // The status: no hard copy unit, the mode, the margin, and no auxiliary unit.
        report({static_cast<char>(0x31 | (mode_ == Mode::Alpha ? 0x04 : 0x08) |
                                  (margin_ != 0 ? 0x02 : 0))},
               beam_);
    } else if (code == fs) {
        endBypass();
        enterGraphics(Mode::SpecialPoint);
    } else if (code < ' ') {
        control(code);
    } else if (code == '?') {
        if (mode_ != Mode::Alpha) take(del);
    } else if (code >= '8' && code <= ';') {
        size_ = code - '8';
    } else if (code >= '`' && code <= 'w') {
        pen_ = penFor(code % 8);
    }
}

void StorageTube::newPage() {
    if (!page_.empty()) erasing(page_);
    page_ = {};
    mode_ = Mode::Alpha;
    beam_ = {};
    margin_ = 0;
    pen_ = DashedPen();
    endBypass();
}

// A host that has gone on to something else no longer waits for the crosshair.
void StorageTube::endBypass() {
    bypass_ = false;
    crosshair_.reset();
}

void StorageTube::enterGraphics(Mode mode) {
    mode_ = mode;
    lit_ = sawLowY_ = false;
    lowY_.reset();
    margin_ = 0;
    intensityNext_ = mode == Mode::SpecialPoint;
}

// The beam is at a character's bottom left.
void StorageTube::print(char code) {
    const Cell cell = cells[size_];
    const GridPoint centre =
        onGrid(std::min(beam_.x + cell.width * 3 / 8, pageWidth - 1), beam_.y + cell.height / 3);
    auto& letters = page_.letters;
    if (code != ' ' && centre.y < gridSize) {
        letters.push_back({centre, static_cast<char32_t>(code),
                           static_cast<float>(cell.width) / static_cast<float>(cells[0].width)});
    } else if (backspaced_ && !letters.empty() && letters.back().centre == centre) {
        // A storage tube could not, but this is how Unix rubs a character out.
        letters.pop_back();
    }
    backspaced_ = false;
    advance();
}

void StorageTube::advance() {
    beam_.x += cells[size_].width;
    if (beam_.x < pageWidth) return;
    lineFeed();
    beam_.x = margin_;
}

// The tube cannot scroll. Text goes on at the top, in the other half of the page.
void StorageTube::lineFeed() {
    beam_.y -= cells[size_].height;
    if (beam_.y >= 0) return;
    margin_ = pageWidth / 2 - margin_;
    beam_ = {margin_ + beam_.x % (pageWidth / 2), homeY};
}

// An address is high Y, an extra byte, low Y, high X and low X. Only low X is always sent.
void StorageTube::address(char code) {
    const int bits = code & 0x1F;
    const auto set = [](int& coordinate, int value, int shift, int mask) {
        coordinate = (coordinate & ~(mask << shift)) | (value & mask) << shift;
    };
    const std::optional<int> extra = std::exchange(lowY_, std::nullopt);
    if (code < '@') return set(sawLowY_ ? register_.x : register_.y, bits, 7, 0x1F);
    if (code >= '`') {
        if (extra) {
            set(register_.x, *extra, 0, 3);
            set(register_.y, *extra >> 2, 0, 3);
        }
        set(register_.y, bits, 2, 0x1F);
        lowY_ = bits;
        sawLowY_ = true;
        return;
    }
    set(register_.x, bits, 2, 0x1F);
    sawLowY_ = false;
    const Beam from = std::exchange(beam_, register_);
    const Place to = placeOf(beam_.x, beam_.y);
    if (mode_ != Mode::Vector) {
        page_.line(to, to);
        intensityNext_ = mode_ == Mode::SpecialPoint;
    } else if (std::exchange(lit_, true)) {
        pen_.line(page_, placeOf(from.x, from.y), to);
    }
}

// Space lifts the pen and P lowers it. The low bits of a letter are east, west, north and south.
void StorageTube::increment(char code) {
    if (code == ' ' || code == 'P') {
        lit_ = code == 'P';
    } else if (code >= 'A' && code <= 'J') {
        const Beam from = beam_;
        beam_.x = std::clamp(beam_.x + (code & 1) - (code >> 1 & 1), 0, pageWidth - 1);
        beam_.y = std::clamp(beam_.y + (code >> 2 & 1) - (code >> 3 & 1), 0, pageWidth - 1);
        if (lit_) page_.line(placeOf(from.x, from.y), placeOf(beam_.x, beam_.y));
    }
}

void StorageTube::moveCrosshair(GridPoint place) {
    if (crosshair_)
        crosshair_ = Beam{4 * place.x, 4 * std::clamp(place.y - pageFoot, 0, pageHeight - 1)};
}

void StorageTube::reportCrosshair(char key) {
    if (!crosshair_) return;
    report({key}, *std::exchange(crosshair_, std::nullopt));
    mode_ = Mode::Alpha;
}

void StorageTube::report(const std::string& prefix, Beam at) const {
    const auto five = [](int coordinate, int shift) {
        return static_cast<char>(' ' + (coordinate >> shift & 0x1F));
    };
    answered(prefix + five(at.x, 7) + five(at.x, 2) + five(at.y, 7) + five(at.y, 2) + '\r');
}

Drawing readPlot(ByteSpan bytes) {
    StorageTube tube;
    Drawing last;
    std::size_t pages = 0;
    const Subscription keeping = tube.erasing.connect([&](const Drawing& page) {
        last = page;
        ++pages;
    });
    for (const Byte received : bytes) tube.take(received);
    tube.newPage();
    if (pages > 1)
        last.notes.push_back("it has " + std::to_string(pages) + " pages, and the last is shown");
    return last;
}

}  // namespace multidrop::tektronix
