#include "ui/crt/text_selection.h"

#include <algorithm>

#include "core/codes/text.h"
#include "ui/qt_text.h"

namespace multidrop {

TextSelection TextSelection::word(const TextScreen& screen, Position position) {
    const std::span<const Cell> row = screen.row(position.row);
    const auto inWord = [&](int column) {
        return column >= 0 && column < screen.columns() && row[column].character != U' ';
    };
    TextSelection selection{position, position};
    if (!inWord(position.column)) return selection;
    while (inWord(selection.anchor.column - 1)) --selection.anchor.column;
    while (inWord(selection.end.column + 1)) ++selection.end.column;
    return selection;
}

std::pair<int, int> TextSelection::columns(int row, int screenColumns) const {
    const bool forwards = std::pair(anchor.row, anchor.column) <= std::pair(end.row, end.column);
    const Position first = forwards ? anchor : end;
    const Position last = forwards ? end : anchor;
    if (row < first.row || row > last.row) return {0, -1};
    if (block) return std::minmax(anchor.column, end.column);
    return {row == first.row ? first.column : 0, row == last.row ? last.column : screenColumns - 1};
}

QString TextSelection::text(const TextScreen& screen) const {
    if (screen.blanked()) return {};
    QString lines;
    for (int row = 0; row < screen.rows(); ++row) {
        const auto [first, last] = columns(row, screen.columns());
        if (first > last) continue;
        std::string line;
        for (int column = first; column <= last; ++column) {
            appendUtf8(line, screen.row(row)[column].character);
        }
        lines += qs(trimmedRight(line)) + '\n';
    }
    while (lines.endsWith('\n')) lines.chop(1);
    return lines;
}

}  // namespace multidrop
