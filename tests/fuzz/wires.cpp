// Targets for what a wire reads before any terminal sees it.
#include "core/device/clock.h"
#include "core/line/line_settings.h"
#include "core/line/replay_wire.h"
#include "core/line/rfc2217_wire.h"
#include "core/line/serial_codec.h"
#include "tests/core/line/wire_rig.h"
#include "tests/fuzz/input.h"
#include "tests/fuzz/targets.h"

namespace multidrop::fuzz {
namespace {

// What a terminal may do to its wire, or time passing.
void useWire(Wire& wire, ManualClock& clock, Input& input) {
    const Byte code = input.byte();
    switch (code % 8) {
    case 0: return clock.advance(code * 20ms);
    case 1: return wire.sendBreak(200ms);
    case 2: return wire.setSignal(code % 16 < 8 ? ModemSignal::Dtr : ModemSignal::Rts, code < 0x80);
    case 3: return wire.setReading(code < 0xC0);
    case 4: return wire.setFormat({.baud = code * 50.0, .dataBits = 7 + code / 0x80});
    default: return wire.write(input.take(code / 8 + 1));
    }
}

// Telnet, bare or with RFC 2217; and the same characters from a serial port.
void hearPeer(ByteSpan bytes) {
    Input input(bytes);
    const Byte first = input.byte();
    ManualClock clock;
    Transcript heard;
    const Settings settings(lineSettings());
    auto made = std::make_unique<FakeWire>();
    FakeWire& far = *made;
    const std::unique_ptr<Wire> wire =
        first % 2 == 0 ? std::make_unique<TelnetWire>(std::move(made), settings, clock)
                       : std::make_unique<Rfc2217Wire>(std::move(made), settings, clock);
    wire->setUser(heard);
    wire->open();
    SerialCodec serial;
    serial.setFormat({.dataBits = 7, .parity = static_cast<LineFormat::Parity>(first / 2 % 3)});
    serial.setMarked(first < 0x80);
    while (!input.done()) {
        if (const Byte code = input.byte(); code < 0x80) {
            const ByteSpan characters = input.take(code + 1U);
            far.user().wireData(characters);
            serial.decode(characters, heard);
        } else {
            useWire(*wire, clock, input);
        }
    }
    clock.advance(5s);
}

// A recording up to the first NUL, and then what the terminal does while it is replayed.
void replay(ByteSpan bytes) {
    const ByteSpan text(bytes.begin(), std::ranges::find(bytes, 0));
    Recording recording;
    if (!accepted([&] { recording = Recording::parse("recording", asText(text)); })) return;
    ManualClock clock;
    Transcript heard;
    ReplayWire wire(std::move(recording), clock);
    wire.setUser(heard);
    wire.open();
    for (Input input(bytes.subspan(text.size())); !input.done();) {
        useWire(wire, clock, input);
        clock.advance(0us);
    }
}

}  // namespace

Targets wireTargets() {
    return {{"telnet", hearPeer}, {"recording", replay}};
}

}  // namespace multidrop::fuzz
