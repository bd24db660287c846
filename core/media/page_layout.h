#pragma once

#include <bitset>
#include <string>

namespace multidrop {

// How a document lies on the page. Columns and lines count from 1.
struct PageLayout {
    static constexpr int columns = 80;
    static constexpr int lines = 54;

    int leftMargin = 1;
    int rightMargin = columns;
    std::bitset<columns + 1> tabs;
    int lineSpacing = 1;
    int pitch = 10;
    int firstTypingLine = 1;
    int lastTypingLine = lines;
    // A $ in the header or the footer is the page number.
    std::string header;
    std::string footer;

    void setAllTabs(int spacing);
    // The column that a tab goes to. Past the last stop, a tab is a space.
    int nextTab(int column) const;
    int longestTab() const;
};

}  // namespace multidrop
