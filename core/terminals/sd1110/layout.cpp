#include "core/terminals/sd1110/layout.h"

#include <algorithm>

#include "core/codes/text.h"
#include "core/terminals/sd1110/fields.h"
#include "core/terminals/sd1110/keys.h"

namespace multidrop::sd1110 {

using namespace polled;

Position placeOf(const Memory& memory, std::size_t position) {
    const std::size_t column = position - memory.lineStart(position);
    const auto row = std::ranges::count(TextView(memory.codes()).substr(0, position), lf);
    if (position == memory.size() && column == memory.columns())
        return {static_cast<int>(row) + 1, 0};
    return {static_cast<int>(row), static_cast<int>(column)};
}

std::optional<std::size_t> positionAt(const Memory& memory, Position place) {
    const auto lines = split(memory.codes(), lf);
    if (place.row >= std::ssize(lines) || place.column >= std::ssize(lines[place.row])) {
        return std::nullopt;
    }
    return &lines[place.row][place.column] - memory.codes().data();
}

void draw(const Memory& memory, bool partial, int rows, TextScreen& screen) {
    const Fields fields(memory);
    const bool closed = fields.format() == Format::Closed;
    std::vector<std::vector<Cell>> lines(1);
    for (const char code : memory.codes()) {
        if (code == lf) {
            lines.emplace_back();
        } else {
            lines.back().push_back({closed && code == ns ? U'.' : graphic(code)});
        }
    }
    const auto cellFor = [&](std::size_t position) -> Cell& {
        const Position place = placeOf(memory, position);
        if (place.row == std::ssize(lines)) lines.emplace_back();
        if (place.column == std::ssize(lines[place.row])) lines[place.row].emplace_back();
        return lines[place.row][place.column];
    };
    if (closed) cellFor(memory.size()).character = U'<';
    if (partial) cellFor(memory.unloadMarker()).flashingMark = U'#';

    // The tube has no cell in the margin, so a cursor there flashes over the last character.
    const std::size_t cursor = memory.loadMarker();
    const Position place = placeOf(memory, cursor);
    if (place.column == screen.columns()) cellFor(cursor - 1).flashingMark = U'█';

    lines.resize(std::min(rows, screen.rows()));
    lines.resize(screen.rows());
    for (int row = 0; row < screen.rows(); ++row) screen.setRow(row, lines[row]);

    const bool steady = cursor == memory.size() && memory.room() > 0;
    screen.setCursor(
        {.position = place,
         .shape = Cursor::Shape::Block,
         .blink = steady ? Cursor::Blink::Steady : Cursor::Blink::Flicker,
         .visible = place.row < std::min(rows, screen.rows()) && fields.legal(cursor)});
}

}  // namespace multidrop::sd1110
