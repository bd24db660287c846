#include "core/terminals/cdc730/peripherals/punch.h"

#include <array>

namespace multidrop::cdc730 {
namespace {

constexpr int cardsPerMinute = 66;
constexpr ErrorCode chipBoxFull = 0x040;
constexpr ErrorCode interlockOpen = 0x200;
constexpr ErrorCode stackerFull = 0x400;

}  // namespace

// Table G-2.
std::span<const Fault> Punch::faults() {
    static constexpr auto all = std::to_array<Fault>({{"chip-box", chipBoxFull},
                                                      {"non-blank-card", 0x010},
                                                      {"compare", 0x020},
                                                      {"jam", 0x100},
                                                      {"interlock", interlockOpen}});
    return all;
}

Punch::Punch(const Channel& channel, Hopper& hopper)
    : hopper_(hopper),
      mechanism_(channel, cardsPerMinute),
      stacker_("Stacker", hopper.codePage()),
      panel_("Punch", controls()),
      stackerWatch_(stacker_.changed.connect(channel.changed)) {}

std::vector<Control> Punch::controls() {
    return {
        litButton("POWER", lens::white, "Turns the reader/punch on or off",
                  [this] { mechanism_.setPower(!mechanism_.powered()); }),
        litButton("START", lens::green, "Makes it ready", [this] { mechanism_.start(); }),
        litButton("STOP", lens::red, "Stops it", [this] { mechanism_.stop(); }),
        button("SINGLE CYCLE", "Clears an error; with none, and stopped, runs one card through",
               [this] { singleCycle(); }),
        litButton("READ", lens::white, "Makes it read the hopper, in place of the card reader",
                  [this] { select(true); }),
        litButton("PUNCH", lens::white, "Makes it punch", [this] { select(false); }),
        indicator("CHIP BOX", lens::amber, "The chip box is full"),
        indicator("INTERLOCK", lens::amber, "The cover is open"),
    };
}

ErrorCode Punch::errorCode() const {
    return mechanism_.faults() | (stacker_.full() ? stackerFull : 0);
}

int Punch::punchInto(Stacker& stacker, ByteSpan ebcdic) {
    int cards = 0;
    for (std::size_t column = 0; column < ebcdic.size(); column += Card::width, ++cards) {
        stacker.stack(Card::fromEbcdic(ebcdic.subspan(column)));
    }
    return cards;
}

void Punch::showLamps() {
    const bool powered = mechanism_.powered();
    panel_.setLamp("POWER", powered);
    panel_.setLamp("START", mechanism_.started());
    panel_.setLamp("STOP", powered && !mechanism_.started());
    panel_.setLamp("READ", powered && reading_);
    panel_.setLamp("PUNCH", powered && !reading_);
    panel_.setLamp("CHIP BOX", powered && (mechanism_.faults() & chipBoxFull) != 0);
    panel_.setLamp("INTERLOCK", powered && (mechanism_.faults() & interlockOpen) != 0);
}

void Punch::select(bool reading) {
    if (std::exchange(reading_, reading) != reading) mechanism_.stop();
}

void Punch::singleCycle() {
    if (!mechanism_.powered()) return;
    if (mechanism_.faults() != 0 || mechanism_.started()) return mechanism_.mend();
    if (reading_ && !hopper_.empty()) hopper_.feed();
    if (!reading_ && !stacker_.full()) stacker_.stack({});
}

}  // namespace multidrop::cdc730
