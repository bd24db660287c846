#include <array>

#include "core/hosts/graphics/display_task.h"

namespace multidrop::graphics {
namespace {

Path placed(Path path, Point origin, int scale = 1) {
    for (Point& point : path) point = {origin.x + point.x * scale, origin.y + point.y * scale};
    return path;
}

// "2250", as outlines.
Source numerals(Point origin) {
    const Path two{{0, 8}, {0, 10}, {2, 12}, {6, 12}, {8, 10}, {8, 7},  {3, 2}, {8, 2}, {8, 0},
                   {0, 0}, {0, 2},  {6, 8},  {6, 9},  {5, 10}, {3, 10}, {2, 9}, {2, 8}, {0, 8}};
    const Path five{{8, 12}, {0, 12}, {0, 6}, {5, 6}, {6, 5}, {6, 3},  {5, 2},  {0, 2}, {0, 0},
                    {6, 0},  {8, 2},  {8, 6}, {6, 8}, {2, 8}, {2, 10}, {8, 10}, {8, 12}};
    const Path zero{{2, 0}, {0, 2}, {0, 10}, {2, 12}, {6, 12}, {8, 10}, {8, 2}, {6, 0}, {2, 0}};
    const Path hole{{3, 2}, {2, 3}, {2, 9}, {3, 10}, {5, 10}, {6, 9}, {6, 3}, {5, 2}, {3, 2}};
    constexpr int scale = 9;
    const auto nth = [&](const Path& path, int n) {
        return placed(path, {origin.x + n * 10 * scale, origin.y}, scale);
    };
    return Source()
        .draw(nth(two, 0))
        .draw(nth(two, 1))
        .draw(nth(five, 2))
        .draw(nth(zero, 3))
        .draw(nth(hole, 3));
}

Source sketchSign(Point at) {
    return Source()
        .draw(placed({{-48, -26}, {-34, 14}, {-18, -14}, {-2, -22}, {22, 6}}, at))
        .draw(polygon({at.x + 22, at.y + 6}, 12, 12))
        .draw(placed({{0, 6}, {44, 6}}, at))
        .draw(placed({{22, -16}, {22, 28}}, at));
}

Source solidSign(Point at) {
    return Source()
        .draw(placed({{0, 32},
                      {28, 16},
                      {28, -16},
                      {0, -32},
                      {-28, -16},
                      {-28, 16},
                      {0, 32},
                      {17, -10},
                      {-17, -10},
                      {0, 32}},
                     at))
        .draw(placed({{-28, 16}, {-17, -10}, {0, -32}, {17, -10}, {28, 16}}, at))
        .draw(placed({{-28, -16}, {-17, -10}}, at))
        .draw(placed({{28, -16}, {17, -10}}, at));
}

Source formSign(Point at) {
    Source sign;
    sign.draw(placed(box({-36, -30}, {36, 30}), at));
    for (const int y : {-18, -6, 6, 18}) {
        sign.draw(placed({{-27, y}, {-14, y}}, at)).draw(placed({{-6, y}, {27, y}}, at));
    }
    return sign;
}

struct Choice {
    std::string_view name;
    std::string_view about;
    Source (*sign)(Point at);
    std::unique_ptr<Page> (*page)();
};

constexpr auto choices = std::to_array<Choice>({
    {"SKETCH", "DRAW WITH THE PEN", sketchSign, sketchPage},
    {"SOLID", "TURN IT WITH THE KEYS", solidSign, solidPage},
    {"FORM", "TYPE AN ORDER", formSign, formPage},
});

class Menu final : public Page {
public:
    void open(DisplayTask& display) override {
        const Source title = numerals({20, 890});
        Source source;
        source << title.str() << title.str();
        source.write({420, 983}, "IBM 2250 DISPLAY UNIT", Size::Large)
                .write({417, 943}, "MODEL 3, ON A 2840 DISPLAY CONTROL")
                .write({417, 903}, "POINT THE LIGHT PEN AT A CHOICE, AND PRESS")
            << rippleSurface().str();
        std::vector<std::string_view> keys{"MENU"};
        int x = 176;
        for (const Choice& choice : choices) {
            Source face = choice.sign({x, 168});
            face.centre({x, 103}, choice.name, Size::Large).centre({x, 63}, choice.about);
            source.button(std::string(choice.name), face, box({x - 160, 36}, {x + 160, 220}));
            keys.push_back(choice.name);
            x += 336;
        }
        display.show(source.legends(keys));
        display.lightKeys(1 + static_cast<int>(choices.size()));
        display.log("menu");
    }

    void pen(DisplayTask& display, channel::Address address) override {
        for (const Choice& choice : choices) {
            if (display.isWithin(std::string(choice.name), address))
                display.switchTo(choice.page());
        }
    }

    void key(DisplayTask& display, const channel::ManualInput& input) override {
        if (input.key == channel::ManualInput::Key::Function && input.number <= choices.size()) {
            display.switchTo(choices[input.number - 1].page());
        }
    }
};

}  // namespace

std::unique_ptr<Page> menuPage() {
    return std::make_unique<Menu>();
}

Source heading(std::string_view title) {
    return Source()
        .write({24, 993}, title, Size::Large)
        .draw({{0, 960}, {1023, 960}})
        .button("MENU", {930, 993}, "MENU", Size::Large);
}

}  // namespace multidrop::graphics
