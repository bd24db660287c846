#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/codes/hollerith.h"

namespace multidrop::cdc730 {

// A forms control matrix (Appendix E), or a format tape (Appendix H).
struct FormsTable {
    static constexpr int mostLines = 136;
    static constexpr int levels = 12;

    // 66 lines, with level 1 on the first.
    static FormsTable standard();
    // Appendix H's, for 11-inch forms.
    static FormsTable standardTape(int linesPerInch);
    // "66 1=1 3=10,20": the lines of the form, then the lines punched in each level.
    static std::optional<FormsTable> parse(std::string_view text);
    std::string text() const;

    int length() const { return static_cast<int>(lines.size()); }
    bool punched(int line, int level) const;
    // The first line after `line` that is punched in a level, going round. Both count from 1.
    std::optional<int> next(int line, int level) const;

    // Each line is a card's column: level 1 is row 12, and level 12 is row 9.
    std::vector<hollerith::Column> lines;
    int linesPerInch = 6;
};

}  // namespace multidrop::cdc730
