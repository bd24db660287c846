#pragma once

#include <cmath>

namespace multidrop {

// The length of a page, as the printer counts it.
struct Form {
    int lines = 66;  // 1 to 255
    int linesPerInch = 6;

    bool operator==(const Form&) const = default;
};

// The paper that a printer is loaded with. Lengths are in inches.
struct Stock {
    bool fanfold = true;  // with sprocket holes; else cut sheets
    bool greenbar = true;
    double width = 14.875;
    double lineWidth = 13.2;  // of the print line, which is centred
    double margin = 0;        // above the form's first line and below its last
    Form form;                // until the printer sets another

    static Stock linePrinter(int columns = 132) { return {.lineWidth = columns / 10.0}; }
    // Plain fanfold, as wide as the line needs.
    static Stock typewriter(int columns = 130) {
        return {
            .greenbar = false, .width = columns <= 80 ? 9.5 : 14.875, .lineWidth = columns / 10.0};
    }
    // Letter sheets, 8.5 by 11: 54 lines of 80, 96 or 120 characters.
    static Stock letter() {
        return {.fanfold = false,
                .greenbar = false,
                .width = 8.5,
                .lineWidth = 8,
                .margin = 1,
                .form = {54, 6}};
    }

    double left() const { return (width - lineWidth) / 2; }
    int columns(int pitch) const { return static_cast<int>(std::floor(lineWidth * pitch + 0.01)); }
    double height(const Form& of) const {
        return 2 * margin + static_cast<double>(of.lines) / of.linesPerInch;
    }
};

}  // namespace multidrop
