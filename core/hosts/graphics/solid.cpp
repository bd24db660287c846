#include <cmath>
#include <numbers>

#include "core/hosts/graphics/display_task.h"
#include "core/hosts/graphics/wire_frame.h"

namespace multidrop::graphics {
namespace {

constexpr Point solidCentre{596, 500};
constexpr double eyeDistance = 4;
constexpr double notch = std::numbers::pi / 12;
constexpr std::size_t nameWidth = 22;

enum class Function { Left = 1, Right, Up, Down, RollLeft, RollRight, Larger, Smaller, Next, Spin };

constexpr auto legends = std::to_array<std::string_view>(
    {"LEFT", "RIGHT", "UP", "DOWN", "ROLL<", "ROLL>", "LARGER", "SMALLER", "NEXT", "SPIN"});
constexpr auto functions = static_cast<int>(legends.size());

std::string buttonName(int number) {
    return "KEY" + std::to_string(number);
}

class Solid final : public Page {
public:
    void open(DisplayTask& display) override {
        Source source = heading("WIRE FRAME");
        source.write({28, 903}, "KEY");
        for (int number = 1; number <= functions; ++number) {
            const int y = 903 - 40 * number;
            source.write({number < 10 ? 56 : 42, y}, std::to_string(number))
                .button(buttonName(number), {98, y}, legends[number - 1], Size::Basic);
        }
        source.write({28, 23}, "PRESS A LIT FUNCTION KEY, OR POINT AT ITS NAME. KEY 0 IS THE MENU.")
                .moveTo({364, 993})
            << "GECP\nNAME:";
        std::vector<std::string_view> keys{"MENU"};
        keys.insert(keys.end(), legends.begin(), legends.end());
        display.show(source.characters("", nameWidth).legends(keys));
        display.lightKeys(1 + functions);
        display.log("solid");
        turn(0, 2, 0.3);
        turn(2, 1, -0.55);
        draw(display);
    }

    void pen(DisplayTask& display, channel::Address address) override {
        for (int number = 1; number <= functions; ++number) {
            if (display.isWithin(buttonName(number), address)) perform(display, Function{number});
        }
    }

    void key(DisplayTask& display, const channel::ManualInput& input) override {
        if (input.key == channel::ManualInput::Key::Function && input.number <= functions) {
            perform(display, Function{input.number});
        }
    }

    void tick(DisplayTask& display) override {
        if (!spinning_) return;
        turn(2, 0, 0.014);
        turn(2, 1, 0.005);
        draw(display);
    }

private:
    void perform(DisplayTask& display, Function function) {
        switch (function) {
        case Function::Left: turn(2, 0, -notch); break;
        case Function::Right: turn(2, 0, notch); break;
        case Function::Up: turn(2, 1, notch); break;
        case Function::Down: turn(2, 1, -notch); break;
        case Function::RollLeft: turn(0, 1, notch); break;
        case Function::RollRight: turn(0, 1, -notch); break;
        case Function::Larger: resize(display, 40); break;
        case Function::Smaller: resize(display, -40); break;
        case Function::Next: solid_ = (solid_ + 1) % wireFrames().size(); break;
        case Function::Spin: spinning_ = !spinning_; break;
        }
        draw(display);
    }

    void resize(DisplayTask& display, int by) {
        if (radius_ + by < 80 || radius_ + by > 400) return display.soundAlarm();
        radius_ += by;
    }

    // Turns what lies along one axis towards another.
    void turn(std::size_t from, std::size_t towards, double angle) {
        for (Vertex& axis : axes_) {
            const double a = axis[from];
            const double b = axis[towards];
            axis[from] = a * std::cos(angle) - b * std::sin(angle);
            axis[towards] = a * std::sin(angle) + b * std::cos(angle);
        }
    }

    Vertex turned(const Vertex& vertex) const {
        Vertex result{};
        for (std::size_t i = 0; i < 3; ++i) {
            for (std::size_t j = 0; j < 3; ++j) result[j] += vertex[i] * axes_[i][j];
        }
        return result;
    }

    channel::Deflection seen(const Vertex& vertex, bool blanked = false) const {
        const double scale = radius_ * eyeDistance / (eyeDistance - vertex[2]);
        return {solidCentre.x + static_cast<int>(std::lround(vertex[0] * scale)),
                solidCentre.y + static_cast<int>(std::lround(vertex[1] * scale)), blanked};
    }

    void draw(DisplayTask& display) const {
        const WireFrame& solid = wireFrames()[solid_];
        std::vector<channel::Deflection> figure;
        for (const auto& [first, second] : solid.edges) {
            const Vertex from = turned(solid.vertices[first]);
            const Vertex to = turned(solid.vertices[second]);
            figure.insert(figure.end(), {seen(from, true), seen(to)});
            // The beam has one brightness, so the nearer edges are gone over again.
            if (from[2] + to[2] > 0.3) figure.insert(figure.end(), {seen(from), seen(to)});
        }
        display.write("NAME", codesOf(solid.name, nameWidth));
        display.drawFigure(figure, 0);
        if (spinning_) display.requestTick();
    }

    std::size_t solid_ = 0;
    int radius_ = 360;
    bool spinning_ = false;
    std::array<Vertex, 3> axes_{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
};

}  // namespace

std::unique_ptr<Page> solidPage() {
    return std::make_unique<Solid>();
}

}  // namespace multidrop::graphics
