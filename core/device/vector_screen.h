#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/device/screen.h"

namespace multidrop {

// The grid has its origin at the bottom left.
inline constexpr int gridSize = 1024;

struct GridPoint {
    std::int16_t x = 0;
    std::int16_t y = 0;

    static constexpr GridPoint at(int x, int y) {
        return {static_cast<std::int16_t>(x), static_cast<std::int16_t>(y)};
    }
    bool operator==(const GridPoint&) const = default;
};

// One thing that the beam lights.
struct Element {
    enum class Kind : std::uint8_t { Point, Line, Character, Cursor };

    Kind kind = Kind::Point;
    bool large = false;
    std::uint16_t address = 0;  // of the data that drew it
    GridPoint from;             // a line's start
    GridPoint to;               // a point, a line's end, or a character's centre
    char32_t character = 0;     // for a cursor, its mark, or 0 if it does not show

    bool operator==(const Element&) const = default;
};

// In grid units from the centre of a character of the basic size.
struct Stroke {
    float x1 = 0;
    float y1 = 0;
    float x2 = 0;
    float y2 = 0;
};

// A character generator. Sizes are those of the basic character, in grid units.
struct Lettering {
    std::span<const Stroke> (*strokes)(char32_t character) = nullptr;
    double width = 0;
    double height = 0;
    int spacing = 0;
    int lineSpacing = 0;
    double largeScale = 1;

    double scale(bool large) const { return large ? largeScale : 1; }
    // Whether any of a point, a line or a character's area is within `radius` of `place`.
    bool near(const Element& element, GridPoint place, int radius) const;
};

struct Pen {
    std::optional<GridPoint> place;  // nothing while it is off the glass
    bool pressed = false;

    bool operator==(const Pen&) const = default;
};

// A tube whose beam draws points, lines and stroked characters, with its light pen and copier.
class VectorScreen final : public Screen {
public:
    using Elements = std::vector<Element>;
    struct AddressRange {
        int first = 0;
        int end = 0;

        bool operator==(const AddressRange&) const = default;
    };

    VectorScreen(std::string name, const Tube& tube, const Lettering& lettering)
        : Screen(std::move(name), tube), lettering_(lettering) {}

    const Lettering& lettering() const { return lettering_; }

    // The last full frame, in drawing order. It is kept when the tube goes dark.
    const Elements& frame() const { return frame_; }
    // What is on the glass now.
    std::span<const Element> lit() const { return unfinished_ ? *unfinished_ : frame_; }
    // The time that the beam takes to come round again, if it is long enough to be seen.
    std::optional<Duration> flicker() const { return flicker_; }

    void show(std::span<const Element> frame, std::optional<Duration> flicker);
    // Holds part of a frame on the glass, until the next show().
    void showUnfinished(std::span<const Element> elements);
    void darken() { showUnfinished({}); }

    // The buffer addresses whose elements are drawn to stand out.
    const std::optional<AddressRange>& highlight() const { return highlight_; }
    void setHighlight(std::optional<AddressRange> range);
    // Asks the model about the element nearest to a place, or about none if none is near.
    void pick(GridPoint place) const;
    Signal<const Element*> picked;

    // Characters are given the nearest row and column of a page of basic characters.
    std::vector<std::string> textRows() const override { return textRows(frame_); }
    std::vector<std::string> textRows(std::span<const Element> elements) const;
    std::optional<Position> cursorPosition() const override;

    const Pen& pen() const { return pen_; }
    void movePen(const Pen& pen);
    // Tells the model that the pen has moved.
    Signal<> penMoved;
    // Called before each move takes effect, so that a run can be saved as a script.
    Signal<const Pen&> operated;

    // Puts a copy of the last full frame in the copier's hopper, in place of any that is there.
    void makeCopy();
    const std::optional<Elements>& copy() const { return copy_; }
    std::optional<Elements> takeCopy() { return std::exchange(copy_, std::nullopt); }

private:
    Lettering lettering_;
    Elements frame_;
    std::optional<Elements> unfinished_ = Elements{};
    std::optional<Duration> flicker_;
    std::optional<AddressRange> highlight_;
    Pen pen_;
    std::optional<Elements> copy_;
};

}  // namespace multidrop
