#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/device/duration.h"
#include "core/device/part.h"

namespace multidrop {

struct Phosphor {
    Colour glow;
    Colour afterglow;
    Duration persistence{};  // to a tenth of full brightness
};

struct Tube {
    enum class Letters { Strokes, ShapedBeam, Dots };

    double width = 0;  // of the picture, in inches
    double height = 0;
    Phosphor phosphor;
    Letters letters = Letters::Dots;
};

// A place on a screen. Rows and columns count from 0.
struct Position {
    int row = 0;
    int column = 0;

    bool operator==(const Position&) const = default;
};

// What text and vector screens have in common.
class Screen : public Part {
public:
    Screen(std::string name, const Tube& tube) : Part(std::move(name)), tube_(tube) {}

    const Tube& tube() const { return tube_; }
    // A line for each row, trailing blanks cut, without the cursor or a flashing mark.
    virtual std::vector<std::string> textRows() const = 0;
    virtual std::optional<Position> cursorPosition() const = 0;

    // A brightness of 0 is dark, and 1 is the knob turned fully up.
    static constexpr double normalBrightness = 0.75;
    double brightness() const { return brightness_; }
    void setBrightness(double brightness);

    // The model notes here the text that it shows and the operator did not key, with '\n'
    // between lines, so that a script can tell a new reply from an old one. Only the latest text is
    // kept.
    void noteArrival(std::string_view text);
    const std::string& arrivals() const { return arrivals_; }
    void forgetArrivals() { arrivals_.clear(); }

private:
    Tube tube_;
    double brightness_ = normalBrightness;
    std::string arrivals_;
};

}  // namespace multidrop
