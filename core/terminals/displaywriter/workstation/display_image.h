#pragma once

#include <array>
#include <optional>
#include <string>

#include "core/device/text_screen.h"

namespace multidrop::displaywriter {

// Figure 2: one picture of the 25-line display, as the open pages fill it in. Rows and columns
// count from 0.
struct DisplayImage {
    static constexpr int rows = 25;
    static constexpr int columns = 80;
    static constexpr int headerRow = 2;
    static constexpr int viewportRow = 3;
    static constexpr int viewportRows = 18;
    static constexpr int promptRow = 23;
    static constexpr int messageRow = 24;
    static constexpr char32_t substitute = U'▒';

    using Line = std::array<Cell, columns>;

    // Returns the column after the text, which is cut at the edge.
    int write(int row, int column, std::string_view text, Attributes attributes = {});
    void centre(int row, std::string_view text, Attributes attributes = {});
    // From this row down to the prompt line.
    void clearFrom(int row);
    void drawStatusLines();

    std::array<Line, rows> lines{};
    std::optional<Position> cursor;  // at the end of the prompt unless it is given

    std::string context;
    std::string document;
    std::string audit;
    std::string diskette;
    std::string linkStatus;
    std::string indicator;
    std::string page;
    std::string line;
    int keyboard = 1;
};

}  // namespace multidrop::displaywriter
