#pragma once

#include <memory>
#include <span>
#include <string>

#include "core/hosts/graphics/source.h"
#include "core/protocol/channel/commands.h"

namespace multidrop::graphics {

class Page;

// What a page can do with its display. The display is stopped while a page is being called, and
// is started again afterwards.
class Display {
public:
    virtual ~Display() = default;

    // Replaces the buffer program. Each frame begins with the pen disabled.
    // All that comes before a label LIVE is read back for each event.
    virtual void show(const Source& source) = 0;
    virtual void write(const std::string& label, ByteSpan bytes) = 0;
    // Ends the program with a figure in absolute vectors, of which the first `kept` are there
    // already.
    virtual void drawFigure(std::span<const channel::Deflection> figure, std::size_t kept) = 0;
    // How many vectors fit in what is left of the display's share of the buffer.
    virtual std::size_t figureRoom() const = 0;
    virtual ByteSpan live(const std::string& label, std::size_t length) const = 0;
    // Whether an address is between the labels `name` and `name`_END.
    virtual bool isWithin(const std::string& name, channel::Address address) const = 0;

    // Lights lamps 0 to `count` - 1.
    virtual void lightKeys(int count) = 0;
    virtual void soundAlarm() = 0;
    // Asks for one tick(), a frame from now.
    virtual void requestTick() = 0;
    // Changes to another page when the present call returns.
    virtual void switchTo(std::unique_ptr<Page> page) = 0;
    virtual void log(const std::string& event) = 0;
};

// One of the host's pictures. Function key 0, and a light button called MENU, leave any of them.
class Page {
public:
    virtual ~Page() = default;

    virtual void open(Display& display) = 0;
    virtual void pen(Display& display, channel::Address address) = 0;
    virtual void key(Display& display, const channel::ManualInput& input) = 0;
    virtual void tick(Display& /*display*/) {}
};

std::unique_ptr<Page> menuPage();
std::unique_ptr<Page> sketchPage();
std::unique_ptr<Page> solidPage();
std::unique_ptr<Page> formPage();

// A title, a rule under it, and the MENU button.
Source heading(std::string_view title);

}  // namespace multidrop::graphics
