#pragma once

#include <bitset>
#include <string>
#include <vector>

#include "core/device/text_screen.h"
#include "core/terminals/cdc730/display/keys.h"

namespace multidrop::cdc730 {

using Page = std::vector<std::string>;

// The CC534 display and its editing keys (3.3.5). The top line is left for the operator's entry,
// and the controlware's pages fill the rest.
class Display {
public:
    static constexpr int rows = 16;
    static constexpr int columns = 80;
    static constexpr char32_t newLineSymbol = U'—';

    Display();

    TextScreen& screen() { return screen_; }

    void enter(char32_t symbol);
    // Says whether it was an editing key.
    bool edit(Function key);
    void clear();

    // What the operator has keyed on the cursor's line, or else on any line, without its blanks.
    std::string entry() const;
    // Erases what the operator has keyed, and returns the cursor to the top left corner.
    void eraseEntry();
    // It leaves the cursor, and what the operator has keyed, alone.
    void show(const Page& page);

private:
    static constexpr int positions = rows * columns;

    void put(int position, char32_t symbol, bool keyed);
    void moveTo(int position);
    void clearLine();
    std::string keyedText(int first, int count) const;

    TextScreen screen_;
    int cursor_ = 0;
    std::bitset<positions> keyed_;
};

}  // namespace multidrop::cdc730
