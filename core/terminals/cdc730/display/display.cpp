#include "core/terminals/cdc730/display/display.h"

#include "core/codes/text.h"

namespace multidrop::cdc730 {
namespace {

constexpr Tube tube{.width = 10,
                    .height = 6,
                    .phosphor = {.glow{0xDDEBFF}, .afterglow{0x9DB8E8}, .persistence = 2ms},
                    .letters = Tube::Letters::Dots};

}  // namespace

Display::Display() : screen_("Display", tube, rows, columns) {
    moveTo(0);
}

void Display::enter(char32_t symbol) {
    put(cursor_, symbol, true);
    moveTo(cursor_ + 1);
}

bool Display::edit(Function key) {
    switch (key) {
    case Function::Right: moveTo(cursor_ + 1); break;
    case Function::Left: moveTo(cursor_ - 1); break;
    case Function::Up: moveTo(cursor_ - columns); break;
    case Function::Down: moveTo(cursor_ + columns); break;
    case Function::Reset: moveTo(0); break;
    case Function::LineClear: clearLine(); break;
    case Function::NewLine:
        clearLine();
        put(cursor_, newLineSymbol, true);
        moveTo(cursor_ - cursor_ % columns + columns);
        break;
    default: return false;
    }
    return true;
}

void Display::clear() {
    screen_.clear();
    keyed_.reset();
    moveTo(0);
}

std::string Display::entry() const {
    const std::string line = keyedText(cursor_ - cursor_ % columns, columns);
    return line.empty() ? keyedText(0, positions) : line;
}

void Display::eraseEntry() {
    for (int position = 0; position < positions; ++position) {
        if (keyed_[position]) put(position, U' ', false);
    }
    moveTo(0);
}

void Display::show(const Page& page) {
    for (int row = 1; row < rows; ++row) {
        const std::string_view line = row <= std::ssize(page) ? page[row - 1] : std::string_view();
        std::vector<Cell> cells(screen_.row(row).begin(), screen_.row(row).end());
        for (int column = 0; column < columns; ++column) {
            if (keyed_[row * columns + column]) continue;
            cells[column].character = column < std::ssize(line) ? char32_t(line[column]) : U' ';
        }
        const auto revision = screen_.revision(row);
        screen_.setRow(row, cells);
        if (screen_.revision(row) != revision) screen_.noteArrival(std::string(line) + '\n');
    }
}

void Display::put(int position, char32_t symbol, bool keyed) {
    screen_.put({position / columns, position % columns}, {symbol});
    keyed_[position] = keyed;
}

void Display::moveTo(int position) {
    cursor_ = (position + positions) % positions;
    screen_.setCursor(
        {.position = {cursor_ / columns, cursor_ % columns}, .blink = Cursor::Blink::Slow});
}

void Display::clearLine() {
    for (int column = cursor_ % columns; column < columns; ++column) {
        put(cursor_ - cursor_ % columns + column, U' ', false);
    }
}

std::string Display::keyedText(int first, int count) const {
    std::string text;
    for (int position = first; position < first + count; ++position) {
        const char32_t symbol = screen_.row(position / columns)[position % columns].character;
        if (keyed_[position] && symbol != U' ' && symbol != newLineSymbol) appendUtf8(text, symbol);
    }
    return text;
}

}  // namespace multidrop::cdc730
