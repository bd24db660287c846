#pragma once

#include <array>

#include "core/terminals/displaywriter/link/line_control.h"

namespace multidrop::displaywriter {

// A host hides a password from a terminal that has no Print Inhibit by striking three characters
// over each other, and leaving the carrier on the blot. This watches the present line for that.
class TypingMask {
public:
    void follow(std::u32string_view codes, Origin origin);
    // What is typed now, and from here to the end of the line, is not meant to be read.
    bool covers() const { return typedOn_ || columns_[column_].back() != 0; }

private:
    void strike(Code graphic);

    // The different graphics that the host has put in each column.
    std::array<std::array<Code, 3>, PageLayout::columns + 1> columns_{};
    int column_ = 0;
    bool typedOn_ = false;
};

}  // namespace multidrop::displaywriter
