#pragma once

#include <span>

#include "core/device/clock.h"
#include "core/device/host.h"
#include "core/hosts/graphics/channel_program.h"
#include "core/hosts/graphics/page.h"
#include "core/protocol/channel/assembler.h"

namespace multidrop::graphics {

// Serves one display, in its own quarter of the buffer. Each event takes two channel programs: one
// inspects the display and stops it, and one carries the page's answer and starts it again.
class DisplayTask {
public:
    DisplayTask(const HostContext& context, Byte unit);

    // Shows the menu, unless the operator has a program of their own on the display.
    void greet();
    void take(const channel::Frame& received);
    bool awaitsEnding() const { return state_ == State::Inspecting || state_ == State::Answering; }
    bool idle() const { return state_ == State::Waiting; }

    // The rest is for pages. The display is stopped while a page is being called, and is started
    // again afterwards.

    // Replaces the buffer program. Each frame begins with the pen disabled.
    // All that comes before a label LIVE is read back for each event.
    void show(const Source& source);
    void write(const std::string& label, ByteSpan bytes);
    // Ends the program with a figure in absolute vectors, of which the first `kept` are there
    // already.
    void drawFigure(std::span<const channel::Deflection> figure, std::size_t kept);
    // How many vectors fit in what is left of the display's share of the buffer.
    std::size_t figureRoom() const;
    ByteSpan live(const std::string& label, std::size_t length) const;
    // Whether an address is between the labels `name` and `name`_END.
    bool isWithin(const std::string& name, channel::Address address) const;

    // Lights lamps 0 to `count` - 1.
    void lightKeys(int count);
    void soundAlarm();
    // Asks for one tick(), a frame from now.
    void requestTick();
    // Changes to another page when the present call returns.
    void switchTo(std::unique_ptr<Page> page) { next_ = std::move(page); }
    void log(const std::string& event);

private:
    enum class State { Waiting, Inspecting, Pausing, Answering };
    struct Events {
        bool key = false;
        bool stop = false;  // a detect or an End Order Sequence
        bool tick = false;
        bool greeting = false;
    };

    void showMenu();
    void inspect();
    void inspected();
    void serveForeignProgram(const channel::Sense& sense, const channel::ManualInput& input);
    void answer();
    void send(State state);
    std::size_t liveLength() const;

    const HostContext& context_;
    Byte unit_;
    channel::Address base_;
    State state_ = State::Waiting;
    Events due_;
    Events serving_;
    ChannelProgram commands_;
    std::unique_ptr<Page> page_;
    std::unique_ptr<Page> next_;
    channel::Program program_;
    Bytes live_;
    Timer tick_;
    Timer pause_;
};

}  // namespace multidrop::graphics
