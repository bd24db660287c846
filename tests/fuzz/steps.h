#pragma once

#include <algorithm>

#include "core/device/catalogue.h"
#include "core/device/decoder.h"
#include "core/device/error.h"
#include "core/device/legends.h"
#include "core/device/store.h"
#include "core/line/line_settings.h"
#include "core/line/tap.h"
#include "tests/support/test_line.h"

// Reads arbitrary bytes as settings, and then as steps on a line and at a keyboard.
namespace multidrop::fuzz {

class Input {
public:
    explicit Input(ByteSpan bytes) : rest_(bytes) {}

    bool done() const { return rest_.empty(); }
    ByteSpan take(std::size_t most) {
        const ByteSpan taken = rest_.first(std::min(most, rest_.size()));
        rest_ = rest_.subspan(taken.size());
        return taken;
    }
    Byte byte() { return done() ? 0 : take(1)[0]; }
    template <typename List>
    const auto& oneOf(const List& list) {
        return list[byte() % list.size()];
    }

private:
    ByteSpan rest_;
};

inline Settings chooseSettings(const std::vector<Setting>& own, Input& input) {
    Settings settings(withLineSettings(own));
    const Byte first = input.byte();
    settings.setPace((first & 0x80U) != 0 ? Pace::Real : Pace::Fast);
    for (unsigned i = 0; i < (first & 7U) && !own.empty(); ++i) {
        const Setting& setting = input.oneOf(own);
        if (setting.kind == Setting::Kind::Choice)
            settings.set(setting.name, input.oneOf(setting.choices));
        if (setting.kind != Setting::Kind::Integer) continue;
        settings.set(setting.name, std::to_string(setting.least + (setting.most - setting.least) *
                                                                      input.byte() / 255));
    }
    return settings;
}

inline void operate(Station& station, Input& input) {
    const auto keyboards = station.all<Keyboard>();
    if (keyboards.empty()) return;
    Keyboard& keyboard = *input.oneOf(keyboards);
    switch (input.byte() % 8) {
    case 0:
        if (const auto controls = operableControls(station); !controls.empty()) {
            const NamedControl& named = input.oneOf(controls);
            named.panel->operate(named.control->legend);
        }
        break;
    case 1:
        if (station.actions.empty()) break;
        {
            const Action& action = input.oneOf(station.actions);
            action.run(chooseSettings(action.fields, input));
        }
        break;
    case 2:
        if (station.loader.load) station.loader.load("file.txt", input.take(input.byte()));
        break;
    case 3:
    case 4: keyboard.type(input.byte()); break;
    default:
        if (const auto keys = keyboard.functions(); !keys.empty()) {
            const Key key = *input.oneOf(keys);
            keyboard.down(key);
            keyboard.up(key);
        }
    }
}

class Bench {
public:
    Bench(const std::vector<Setting>& own, const Protocol& protocol, Direction receives,
          ByteSpan bytes)
        : input_(bytes), settings(chooseSettings(own, input_)), receives_(receives) {
        tap_.setDecoder([&] { return protocol.decoder(settings); });
    }

    // `station` is null for a host.
    void run(Endpoint& endpoint, Station* station) {
        line.connect(endpoint);
        while (!input_.done()) {
            step(endpoint, station);
            clock.advance(0us);
            const bool host = receives_ == Direction::FromTerminal;
            tap_.characters(host ? Direction::FromHost : Direction::FromTerminal, line.takeSent());
        }
    }

private:
    Input input_;

public:
    Settings settings;
    ManualClock clock;
    TestLine line{clock};
    MemoryStore store;
    MemoryStore diskette;

private:
    void step(Endpoint& endpoint, Station* station) {
        const Byte code = input_.byte();
        if (code < 0x80) {
            const ByteSpan characters = input_.take(code + 1U);
            if (!line.connected() || line.held) return;
            tap_.characters(receives_, characters);
            endpoint.receive(characters);
        } else if (code < 0xA0) {
            const long steps = code - 0x80;
            if (clock.now() < 30s) clock.advance(steps * steps * 4ms);
        } else if (code == 0xA0) {
            line.connected() ? line.hangUp() : line.connect(endpoint);
        } else if (code < 0xA3) {
            if (line.connected())
                endpoint.lineChanged(code == 0xA1 ? LineEvent::Break : LineEvent::Damaged);
        } else if (station != nullptr) {
            try {
                operate(*station, input_);
            } catch (const Error&) {
                // The operator may be refused; the line may not.
            }
        }
    }

    Direction receives_;
    Tap tap_{clock};
};

}  // namespace multidrop::fuzz
