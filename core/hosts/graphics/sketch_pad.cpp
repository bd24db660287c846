#include <algorithm>
#include <array>
#include <cstdlib>
#include <utility>

#include "core/hosts/graphics/display_task.h"
#include "core/hosts/graphics/tracker.h"

namespace multidrop::graphics {
namespace {

using channel::Deflection;

constexpr std::size_t promptWidth = 72;
constexpr int buttonY = 993;

enum class Tool { Lines, Freehand, Undo, Clear };

struct Button {
    Tool tool = Tool::Lines;
    std::string_view name;
    int x = 0;

    int right() const { return x + lengthOf(name, Size::Basic); }
};

// Function keys 1 to 4 do the same.
constexpr auto buttons = std::to_array<Button>({{Tool::Lines, "LINES", 336},
                                                {Tool::Freehand, "FREEHAND", 462},
                                                {Tool::Undo, "UNDO", 658},
                                                {Tool::Clear, "CLEAR", 770}});

class SketchPad final : public Page {
public:
    void open(DisplayTask& display) override {
        Source source = heading("SKETCH PAD");
        std::vector<std::string_view> keys{"MENU"};
        for (const Button& button : buttons) {
            keys.push_back(button.name);
            source.button(std::string(button.name), {button.x, buttonY}, button.name, Size::Basic);
        }
        source
            << trackingCross({512, 512}).str()
            << "GESD\nGPDI\nTIP: GEPI2\nDRAW 0,0\nTIP_END: GDPD"
            // A rubber band from the cross to the last corner, when this is a no-op.
            << "BAND: GTRU SLACK\nGEVM\nANCHOR: DRAW 0,0\nSLACK: GEVM\nCHOSEN: MOVE 0,0\nMOVE 0,0";
        source.draw({{0, 50}, {1023, 50}}).moveTo({14, 23}) << "GECP\nPROMPT:";
        display.show(source.characters("", promptWidth).legends(keys));
        display.lightKeys(1 + static_cast<int>(buttons.size()));
        display.log("sketch pad");
        update(display);
    }

    void pen(DisplayTask& display, channel::Address address) override {
        if (display.isWithin("TIP", address)) press(display);
        for (const Button& button : buttons) {
            if (display.isWithin(std::string(button.name), address)) choose(button.tool);
        }
        update(display);
    }

    void key(DisplayTask& display, const channel::ManualInput& input) override {
        drawing_ = false;
        if (input.key == channel::ManualInput::Key::Function && input.number <= buttons.size()) {
            choose(buttons[input.number - 1].tool);
        }
        update(display);
    }

    void tick(DisplayTask& display) override {
        if (!drawing_ || !freehand_) return;
        if (distanceFromLast(cross(display)) < 4) return display.requestTick();
        add(display, cross(display));
        update(display);
    }

private:
    static Deflection cross(const DisplayTask& display) {
        const ByteSpan data = display.live("CROSS", 4);
        Deflection at =
            channel::absoluteData(channel::halfwordAt(data, 0), channel::halfwordAt(data, 2));
        at.blanked = false;
        return at;
    }

    int distanceFromLast(Deflection at) const {
        return std::max(std::abs(at.x - figure_.back().x), std::abs(at.y - figure_.back().y));
    }

    void press(DisplayTask& display) {
        Deflection at = cross(display);
        display.log("pen pressed at " + std::to_string(at.x) + "," + std::to_string(at.y));
        if (drawing_ && (freehand_ || distanceFromLast(at) <= 8)) {
            drawing_ = false;
            return;
        }
        at.blanked = !std::exchange(drawing_, true);
        add(display, at);
    }

    void add(DisplayTask& display, Deflection to) {
        // A line that was begun and never drawn takes no room.
        if (to.blanked && !figure_.empty() && figure_.back().blanked) shorten(figure_.size() - 1);
        if (figure_.size() < display.figureRoom()) return figure_.push_back(to);
        drawing_ = false;
        display.soundAlarm();
    }

    void choose(Tool tool) {
        drawing_ = false;
        if (tool == Tool::Lines || tool == Tool::Freehand) freehand_ = tool == Tool::Freehand;
        if (tool == Tool::Clear) shorten(0);
        if (tool != Tool::Undo) return;
        // One straight line, or one whole freehand stroke.
        std::size_t size = figure_.size();
        while (size > 0 && figure_[size - 1].blanked) --size;
        if (size > 0) --size;
        while (freehand_ && size > 0 && !figure_[size].blanked) --size;
        shorten(size);
    }

    void shorten(std::size_t size) {
        figure_.resize(size);
        written_ = std::min(written_, size);
    }

    std::string_view prompt(const DisplayTask& display) const {
        if (figure_.size() >= display.figureRoom())
            return "THE BUFFER IS FULL. UNDO OR CLEAR MAKES ROOM.";
        if (!drawing_) return "TOUCH THE CROSS, AND IT FOLLOWS THE PEN. PRESS TO START A LINE.";
        return freehand_ ? "MOVE THE PEN TO DRAW. PRESS AGAIN TO STOP."
                         : "PRESS AT EACH CORNER. PRESS TWICE TO END THE LINE.";
    }

    void update(DisplayTask& display) {
        Bytes band;
        channel::append(band, encoded(drawing_ ? channel::Order::Gnop4 : channel::Order::Gtru));
        display.write("BAND", band);
        if (drawing_) {
            Bytes anchor;
            channel::appendAbsolute(anchor, {figure_.back().x, figure_.back().y});
            display.write("ANCHOR", anchor);
        }
        const Button& chosen = buttons[freehand_ ? 1 : 0];
        Bytes underline;
        channel::appendAbsolute(underline, {chosen.x - 6, buttonY - 18, true});
        channel::appendAbsolute(underline, {chosen.right() + 6, buttonY - 18});
        display.write("CHOSEN", underline);
        display.write("PROMPT", codesOf(prompt(display), promptWidth));
        display.drawFigure(figure_, std::exchange(written_, figure_.size()));
        if (drawing_ && freehand_) display.requestTick();
    }

    std::vector<Deflection> figure_;
    std::size_t written_ = 0;  // how much of the figure is in the buffer
    bool freehand_ = false;
    bool drawing_ = false;
};

}  // namespace

std::unique_ptr<Page> sketchPage() {
    return std::make_unique<SketchPad>();
}

}  // namespace multidrop::graphics
