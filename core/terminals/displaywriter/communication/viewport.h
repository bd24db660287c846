#pragma once

#include "core/terminals/displaywriter/communication/history.h"
#include "core/terminals/displaywriter/workstation/display_image.h"

namespace multidrop::displaywriter {

// The History Viewport and its cursor (Chapter 1, Application Window).
class Viewport {
public:
    struct Style {
        bool displayCodes = false;
        bool reverseVideo = true;
        bool overstrike = true;
    };

    Viewport(const History& history, Style initial) : style(initial), history_(history) {}

    // Whether the key is one that moves the cursor.
    bool move(Function function);
    bool atEntryPoint() const { return !cursor_; }
    History::Place cursor() const;
    void draw(DisplayImage& image);

    Style style;

private:
    struct Shown {
        std::vector<DisplayImage::Line> lines;
        std::optional<Position> cursor;
    };

    int cursorColumn() const;
    void moveRows(std::ptrdiff_t rows);
    void place(History::Place wanted);
    Shown hiddenCodes(std::size_t row) const;
    Shown displayedCodes(std::size_t row) const;
    Shown shownUpTo(std::size_t lastRow) const;
    Cell cellOf(const History::Entry& entry) const;

    const History& history_;
    std::optional<History::Place> cursor_;  // empty while it follows the data entry point
    std::size_t lastRow_ = 0;               // shown, while it does not
};

}  // namespace multidrop::displaywriter
