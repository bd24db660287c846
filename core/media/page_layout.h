#pragma once

#include <bitset>
#include <string>

namespace multidrop {

class Paper;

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
    // A $ in either is the page number.
    std::string header;
    std::string footer;

    void setAllTabs(int spacing);
    // Past the last stop, a tab is a space.
    int nextTab(int column) const;
    int longestTab() const;
};

// Prints a document on letter sheets, a line at a time. A long line folds at the right margin.
class Typesetter {
public:
    Typesetter(std::u32string text, PageLayout layout)
        : text_(std::move(text)), layout_(std::move(layout)) {}

    bool done() const { return next_ == text_.size(); }
    // Returns how many characters it struck.
    std::size_t printLine(Paper& paper);
    // Prints the footer and brings up a new sheet.
    void endPage(Paper& paper);

private:
    void beginPage(Paper& paper);
    void printMarginText(Paper& paper, const std::string& text) const;

    std::u32string text_;
    PageLayout layout_;
    std::size_t next_ = 0;
    int page_ = 0;
    int line_ = 0;  // the next to print on; 0 between pages
};

}  // namespace multidrop
