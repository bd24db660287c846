#include "core/terminals/displaywriter/communication/viewport.h"

#include <algorithm>

namespace multidrop::displaywriter {
namespace {

using namespace startstop;
using namespace startstop::control;

bool prints(Code code) {
    return !isControl(code) || code == sub;
}

char32_t graphicFor(Code code) {
    if (code == sub) return DisplayImage::substitute;
    if (code == rsp || code == nsp) return U' ';
    if (code == syllableHyphen) return U'-';
    if (!isControl(code)) return code;
    if (isNewLine(code) || code == cr) return U'↵';
    if (isPageEnd(code)) return U'▼';
    if (isTab(code)) return U'→';
    if (isBackspace(code)) return U'←';
    if (code == sps) return U'↑';
    return code == sbs || code == lf || code == vt ? U'↓' : U'◆';
}

// What a typewriter would leave. Three different characters make a blot, which is how a host
// hides a password from a terminal that has no print inhibit.
void overstrike(Cell& cell, Cell next) {
    if (next.character == U' ' && cell != Cell{}) return;
    const bool underscore = cell.attributes.underscore || cell.character == U'_';
    if (next.character == U'_' && cell.character != U' ' && cell.character != U'_') {
        cell.attributes.underscore = true;
    } else if (cell.character == U' ' || cell.character == U'_') {
        next.attributes.underscore = underscore && next.character != U'_';
        cell = next;
    } else if (cell.character == next.character && cell.character != DisplayImage::substitute) {
        cell.attributes.bright = true;
    } else if (cell.overstrike != 0 || cell.character == DisplayImage::substitute) {
        cell = {DisplayImage::substitute, next.attributes};
    } else {
        next.overstrike = cell.character;
        next.attributes.underscore = underscore;
        cell = next;
    }
}

void underscoreWord(DisplayImage::Line& line, int end) {
    for (int column = end - 1; column >= 0 && line[column].character != U' '; --column) {
        line[column].attributes.underscore = true;
    }
}

}  // namespace

History::Place Viewport::cursor() const {
    return cursor_ ? std::max(*cursor_, {history_.firstRow(), 0}) : history_.end();
}

int Viewport::cursorColumn() const {
    const auto [row, index] = cursor();
    return index < history_.row(row).size() ? history_.row(row)[index].column : history_.column();
}

void Viewport::place(History::Place wanted) {
    if (!cursor_) lastRow_ = history_.end().row;
    cursor_ = wanted < history_.end() ? std::optional(wanted) : std::nullopt;
}

void Viewport::moveRows(std::ptrdiff_t rows) {
    const auto first = static_cast<std::ptrdiff_t>(history_.firstRow());
    const std::size_t row = std::max(static_cast<std::ptrdiff_t>(cursor().row) + rows, first);
    if (row >= history_.end().row && rows > 0) return place(history_.end());
    const auto& entries = history_.row(row);
    const auto found = std::ranges::find_if(
        entries, [&](const History::Entry& entry) { return entry.column >= cursorColumn(); });
    const std::size_t last = std::max<std::size_t>(entries.size(), 1) - 1;
    place({row, std::min<std::size_t>(found - entries.begin(), last)});
}

bool Viewport::move(Function function) {
    const auto [row, index] = cursor();
    const std::size_t length = history_.row(row).size();
    const bool lastRow = row == history_.end().row;
    switch (function) {
    case Function::Up: moveRows(-1); break;
    case Function::Down: moveRows(1); break;
    case Function::ScreenUp: moveRows(-DisplayImage::viewportRows); break;
    case Function::ScreenDown: moveRows(DisplayImage::viewportRows); break;
    case Function::BoundaryUp: place({history_.firstRow(), 0}); break;
    case Function::BoundaryDown: place(history_.end()); break;
    case Function::BoundaryLeft: place({row, 0}); break;
    case Function::BoundaryRight: place({row, lastRow ? length : length - 1}); break;
    case Function::Right:
        place(index + 1 < length ? History::Place{row, index + 1} : History::Place{row + 1, 0});
        break;
    case Function::Left:
        if (index > 0) {
            place({row, index - 1});
        } else if (row > history_.firstRow()) {
            place({row - 1, history_.row(row - 1).size() - 1});
        }
        break;
    default: return false;
    }
    return true;
}

Cell Viewport::cellOf(const History::Entry& entry) const {
    const bool reverse = style.reverseVideo && entry.origin == Origin::Received;
    return {graphicFor(entry.code),
            {.reverse = reverse, .bright = !prints(entry.code), .baseline = entry.baseline}};
}

Viewport::Shown Viewport::hiddenCodes(std::size_t row) const {
    Shown shown{.lines = {DisplayImage::Line{}}};
    DisplayImage::Line& line = shown.lines.front();
    const auto& entries = history_.row(row);
    for (const History::Entry& entry : entries) {
        if (entry.code == wus) underscoreWord(line, entry.column - 1);
        if (!prints(entry.code)) continue;
        Cell& cell = line[entry.column - 1];
        if (!style.overstrike) cell = {};
        overstrike(cell, cellOf(entry));
    }
    if (const auto [cursorRow, index] = cursor(); cursorRow == row) {
        shown.cursor = {0, std::min(cursorColumn(), DisplayImage::columns) - 1};
        if (index < entries.size() && !prints(entries[index].code)) {
            line[shown.cursor->column] = cellOf(entries[index]);
        }
    }
    return shown;
}

Viewport::Shown Viewport::displayedCodes(std::size_t row) const {
    const auto& entries = history_.row(row);
    Shown shown;
    int next = 0;
    const auto advanceTo = [&](int column, std::size_t index) {
        next = std::max(next, column - 1);
        shown.lines.resize(next / DisplayImage::columns + 1);
        const Position at{next / DisplayImage::columns, next % DisplayImage::columns};
        if (cursor() == History::Place{row, index}) shown.cursor = at;
        ++next;
        return at;
    };
    for (std::size_t index = 0; index < entries.size(); ++index) {
        const Position at = advanceTo(entries[index].column, index);
        shown.lines[at.row][at.column] = cellOf(entries[index]);
    }
    if (row == history_.end().row) advanceTo(history_.column(), entries.size());
    return shown;
}

Viewport::Shown Viewport::shownUpTo(std::size_t lastRow) const {
    Shown all;
    for (std::size_t row = lastRow + 1; row-- > history_.firstRow();) {
        const int room = DisplayImage::viewportRows - static_cast<int>(all.lines.size());
        if (room == 0) break;
        const Shown shown = style.displayCodes ? displayedCodes(row) : hiddenCodes(row);
        const int count = std::min(static_cast<int>(shown.lines.size()), room);
        const int cut = static_cast<int>(shown.lines.size()) - count;
        all.lines.insert(all.lines.begin(), shown.lines.begin() + cut, shown.lines.end());
        if (all.cursor) all.cursor->row += count;
        if (shown.cursor && shown.cursor->row >= cut) {
            all.cursor = {shown.cursor->row - cut, shown.cursor->column};
        }
    }
    return all;
}

void Viewport::draw(DisplayImage& image) {
    const History::Place at = cursor();
    const std::size_t end = history_.end().row;
    const std::size_t fullScreen = history_.firstRow() + DisplayImage::viewportRows - 1;
    lastRow_ = std::clamp(std::max(lastRow_, fullScreen), at.row,
                          std::min(at.row + DisplayImage::viewportRows - 1, end));
    Shown shown = shownUpTo(lastRow_);
    while (!shown.cursor && lastRow_ > at.row) shown = shownUpTo(--lastRow_);

    std::ranges::copy(shown.lines, image.lines.begin() + DisplayImage::viewportRow);
    const Position position = shown.cursor.value_or(Position{});
    image.cursor = {position.row + DisplayImage::viewportRow, position.column};
    if (cursor_) image.audit = controlName(history_.row(at.row)[at.index].code);
}

}  // namespace multidrop::displaywriter
