#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/device/part.h"

namespace multidrop {

namespace lens {
inline constexpr Colour white{0xFFF3D0};
inline constexpr Colour green{0x58E878};
inline constexpr Colour amber{0xFFB72E};
inline constexpr Colour red{0xFF4B3A};
inline constexpr Colour blue{0x62B4FF};
}  // namespace lens

struct Control {
    // A button springs back. A switch latches in one of two positions; a knob has any number.
    enum class Kind { Lamp, Button, Switch, Knob, Readout };
    // In key widths from the keyboard's top left, as a KeyCap is placed.
    struct KeyboardPlace {
        double x = 0;
        double y = 0;
        double width = 1;
    };

    Kind kind = Kind::Lamp;
    std::string legend;  // "ENTER PENDING"
    std::string help;
    // Tells the model of the new position, which is already stored.
    std::function<void(int position)> operated;
    std::vector<std::string> positions;  // a switch's are OFF and ON unless given
    int position = 0;
    Colour colour = lens::white;
    bool illuminated = false;  // a button or switch that is a lamp as well
    int row = 0;               // controls of one row are drawn together, in order
    int width = 3;             // a readout's, in characters
    // A lamp's place among the keys. It is drawn on its panel only while the keyboard is not shown.
    std::optional<KeyboardPlace> onKeyboard;
    bool lit = false;
    std::string text;  // a readout's

    bool isLamp() const { return kind == Kind::Lamp || illuminated; }
    bool isOperable() const { return kind != Kind::Lamp && kind != Kind::Readout; }
};

// Controls are found by legend, or by the name that a script gives it. A lamp and a switch may
// share one.
class Panel final : public Part {
public:
    Panel(std::string name, std::vector<Control> controls);

    const std::vector<Control>& controls() const { return controls_; }
    const Control* lamp(std::string_view legend) const;
    const Control* operable(std::string_view legend) const;
    const Control* readout(std::string_view legend) const;

    // The model calls these to show its state. They do not call `operated`.
    void setLamp(std::string_view legend, bool lit);
    void setPosition(std::string_view legend, int position);
    void setReadout(std::string_view legend, std::string text);
    int position(std::string_view legend) const;

    // A view or a script calls these to work a control. With no position, a switch or knob goes to
    // its next one.
    void operate(std::string_view legend);
    void operate(std::string_view legend, int position);

    // Called before each operation takes effect, so that a run can be saved as a script.
    Signal<const Control&> operated;

private:
    Control& changeable(const Control* control, std::string_view legend);

    std::vector<Control> controls_;
};

class Screen;

// A BRIGHTNESS knob, 0 to 10, wired to a screen.
Control brightnessKnob(Screen& screen, int row = 0);

}  // namespace multidrop
