#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "core/device/screen.h"

namespace multidrop {

struct Attributes {
    enum class Baseline : std::uint8_t { Normal, Superscript, Subscript };

    bool reverse = false;
    bool underscore = false;
    bool bright = false;
    bool flashing = false;
    Baseline baseline = Baseline::Normal;

    bool operator==(const Attributes&) const = default;
};

struct Cell {
    char32_t character = U' ';
    Attributes attributes;
    char32_t overstrike = 0;    // drawn over the character
    char32_t flashingMark = 0;  // flashes over it

    bool operator==(const Cell&) const = default;
};

struct Cursor {
    // Tick is a short upright stroke below the line, at the left of the position.
    enum class Shape { Underscore, Block, Box, Tick };
    enum class Blink { Steady, Slow, Flicker };

    Position position;
    Shape shape = Shape::Underscore;
    Blink blink = Blink::Steady;
    bool visible = true;

    bool operator==(const Cursor&) const = default;
};

class TextScreen final : public Screen {
public:
    // `overrunRows` lie below the normal `rows`. The beam reaches them in every other frame only,
    // so they flicker, and they are among the text rows only as far as they hold text.
    TextScreen(std::string name, const Tube& tube, int rows, int columns, int overrunRows = 0);

    // With the overrun rows.
    int rows() const { return rows_; }
    int steadyRows() const { return steadyRows_; }
    int columns() const { return columns_; }
    std::span<const Cell> row(int index) const;
    // Changes whenever that row does, so a view redraws only what it must.
    std::uint64_t revision(int row) const { return revisions_[row]; }
    const Cursor& cursor() const { return cursor_; }
    // The beam is off and nothing shows, though the cells keep their contents.
    bool blanked() const { return blanked_; }

    // What falls outside the screen is ignored.
    void put(Position position, const Cell& cell);
    void write(Position start, std::u32string_view text, Attributes attributes = {});
    // Replaces a whole row: what `cells` does not reach is cleared.
    void setRow(int row, std::span<const Cell> cells);
    void clear();
    void setCursor(const Cursor& cursor);
    void setBlanked(bool blanked);

    std::vector<std::string> textRows() const override;
    std::optional<Position> cursorPosition() const override { return cursor_.position; }

private:
    bool store(Position position, const Cell& cell);

    int rows_;
    int steadyRows_;
    int columns_;
    std::vector<Cell> cells_;
    std::vector<std::uint64_t> revisions_;
    Cursor cursor_;
    bool blanked_ = false;
};

}  // namespace multidrop
