#pragma once

#include <QString>

#include "core/device/text_screen.h"

namespace multidrop {

// The cells from one position to another, both included: as text runs, or as a block.
struct TextSelection {
    Position anchor;
    Position end;
    bool block = false;

    static TextSelection word(const TextScreen& screen, Position position);

    // The first and last column selected in a row; the first is the greater if there is none.
    std::pair<int, int> columns(int row, int screenColumns) const;
    // The selected text, without trailing blanks and empty last lines.
    QString text(const TextScreen& screen) const;
};

}  // namespace multidrop
