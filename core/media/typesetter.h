#pragma once

#include <string>
#include <utility>

#include "core/media/page_layout.h"

namespace multidrop {

class Paper;

// Prints a document on letter sheets, a line at a time. A long line folds at the right margin.
class Typesetter {
public:
    Typesetter(std::u32string text, PageLayout layout)
        : text_(std::move(text)), layout_(std::move(layout)) {}

    bool done() const { return next_ == text_.size(); }
    // Prints the next line, and returns how many characters it struck.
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
