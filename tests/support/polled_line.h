#pragma once

#include <memory>

#include "core/codes/text.h"
#include "core/device/keyboard.h"
#include "core/device/station.h"
#include "core/device/store.h"
#include "core/device/terminal.h"
#include "core/device/text_screen.h"
#include "tests/support/test_line.h"

namespace multidrop {

// A polled terminal on a line of its own, worked as an operator would.
struct TestDrop {
    TestDrop(const Model& model, ManualClock& time, const Assignments& assignments = {})
        : clock(time),
          settings(model.settings, assignments),
          line(time),
          terminal(model.create({settings, time, line, store, store})),
          station(terminal->stations().front()),
          keyboard(*station.first<Keyboard>()),
          screen(*station.first<TextScreen>()) {
        line.connect(*terminal);
    }

    void feed(std::string_view characters) {
        terminal->receive(asBytes(characters));
        clock.advance(0us);
    }
    std::string sent() { return std::string(asText(line.takeSent())); }
    void type(std::string_view text) {
        for (const char32_t character : fromUtf8(text)) keyboard.type(character);
        clock.advance(0us);
    }
    void key(std::string_view name, Duration held = 0us) {
        const Key& found = *keyboard.find(name);
        keyboard.down(found);
        clock.advance(held);
        keyboard.up(found);
    }
    void enter(std::string_view text) {
        type(text);
        key(keyboard.find("XMIT") != nullptr ? "XMIT" : "ENTER");
    }
    std::string shown() const { return join(screen.textRows(), "\n"); }
    bool shows(std::string_view text) const { return shown().find(text) != std::string::npos; }

    ManualClock& clock;
    Settings settings;
    MemoryStore store;
    TestLine line;
    std::unique_ptr<Terminal> terminal;
    Station& station;
    Keyboard& keyboard;
    TextScreen& screen;
};

}  // namespace multidrop
