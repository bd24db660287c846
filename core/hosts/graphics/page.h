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
class Console {
public:
    virtual ~Console() = default;

    // Replaces the program. It is regenerated with the pen disabled until it says otherwise.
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
    virtual bool within(const std::string& name, channel::Address address) const = 0;

    // Lights lamps 0 to `count` - 1.
    virtual void lightKeys(int count) = 0;
    virtual void soundAlarm() = 0;
    // Asks for one tick(), a frame from now.
    virtual void wake() = 0;
    // Takes effect when the present call returns.
    virtual void turnTo(std::unique_ptr<Page> page) = 0;
    virtual void log(const std::string& event) = 0;
};

// One of the host's pictures. Function key 0, and a light button called MENU, leave any of them.
class Page {
public:
    virtual ~Page() = default;

    virtual void open(Console& console) = 0;
    virtual void pen(Console& console, channel::Address address) = 0;
    virtual void key(Console& console, const channel::ManualInput& input) = 0;
    virtual void tick(Console& /*console*/) {}
};

std::unique_ptr<Page> menuPage();
std::unique_ptr<Page> sketchPage();
std::unique_ptr<Page> solidPage();
std::unique_ptr<Page> formPage();

// A title, a rule under it, and the MENU button.
Source heading(std::string_view title);

}  // namespace multidrop::graphics
