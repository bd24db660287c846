#include "core/device/text_screen.h"

#include "core/codes/text.h"

namespace multidrop {

TextScreen::TextScreen(std::string name, const Tube& tube, int rows, int columns, int overrunRows)
    : Screen(std::move(name), tube),
      rows_(rows + overrunRows),
      steadyRows_(rows),
      columns_(columns),
      cells_(rows_ * columns),
      revisions_(rows_) {}

std::span<const Cell> TextScreen::row(int index) const {
    return std::span(cells_).subspan(index * columns_, columns_);
}

bool TextScreen::store(Position position, const Cell& cell) {
    if (position.row < 0 || position.row >= rows_) return false;
    if (position.column < 0 || position.column >= columns_) return false;
    Cell& old = cells_[position.row * columns_ + position.column];
    if (old == cell) return false;
    old = cell;
    ++revisions_[position.row];
    return true;
}

void TextScreen::put(Position position, const Cell& cell) {
    if (store(position, cell)) changed();
}

void TextScreen::write(Position start, std::u32string_view text, Attributes attributes) {
    bool different = false;
    for (const char32_t character : text) {
        different |= store(start, {character, attributes});
        ++start.column;
    }
    if (different) changed();
}

void TextScreen::setRow(int row, std::span<const Cell> cells) {
    bool different = false;
    for (int column = 0; column < columns_; ++column) {
        different |= store({row, column}, column < std::ssize(cells) ? cells[column] : Cell{});
    }
    if (different) changed();
}

void TextScreen::clear() {
    for (int index = 0; index < rows_; ++index) setRow(index, {});
}

void TextScreen::setCursor(const Cursor& cursor) {
    if (std::exchange(cursor_, cursor) != cursor) changed();
}

void TextScreen::setBlanked(bool blanked) {
    if (std::exchange(blanked_, blanked) != blanked) changed();
}

std::vector<std::string> TextScreen::textRows() const {
    if (blanked_) return std::vector<std::string>(steadyRows_);
    std::vector<std::string> lines(rows_);
    for (int index = 0; index < rows_; ++index) {
        std::string line;
        for (const Cell& cell : row(index)) appendUtf8(line, cell.character);
        lines[index] = trimmedRight(line);
    }
    while (std::ssize(lines) > steadyRows_ && lines.back().empty()) lines.pop_back();
    return lines;
}

}  // namespace multidrop
