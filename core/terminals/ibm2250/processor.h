#pragma once

#include <optional>
#include <set>
#include <unordered_map>
#include <vector>

#include "core/terminals/ibm2250/beam.h"
#include "core/terminals/ibm2250/buffer.h"
#include "core/terminals/ibm2250/light_pen.h"

namespace multidrop::ibm2250 {

// The bytes that one character mode order governs.
struct CharacterArea {
    Address first = 0;
    int length = 0;
    bool isProtected = false;  // the keyboard cannot change them
};

using Breakpoints = std::set<Address>;

// Executes the buffer for one display. It knows the time that each order takes, but no clock.
class Processor {
public:
    enum class Halt {
        Timer,            // the next order is GSRT
        Loop,             // the program has returned to the same state, with no GSRT on the way
        Exhausted,        // the program has run for several buffers' worth with no GSRT
        Detect,           // the address is that of the data that was seen
        CharacterDetect,  // the same, in character mode
        EndOrderSequence,
        Breakpoint,  // the next step is at one
    };

    // What has been executed since beginPass().
    struct Pass {
        std::vector<Element> elements;
        std::vector<CharacterArea> areas;
        std::vector<Address> legends;  // of the LEGEND orders
        Nanoseconds time{};
        int steps = 0;
    };

    Processor(Buffer& buffer, LightPen& pen) : buffer_(buffer), pen_(pen) {}

    Address address() const { return address_; }
    // Setting the address also ends the graphic or character mode.
    void setAddress(Address address);
    const Beam& beam() const { return beam_; }
    const Pass& pass() const { return pass_; }
    bool atTimer() const { return buffer_.halfwordAt(address_) == encoded(channel::Order::Gsrt); }

    // Executes the GSRT, if that is next. The running displays take turns at the buffer.
    void beginPass(int runningDisplays);
    // Executes one order, one point or vector, or two characters.
    std::optional<Halt> step();
    // Steps until something halts it. With `resuming`, a breakpoint at the first step does not.
    Halt run(const Breakpoints& breakpoints, bool resuming);

    // Equal fingerprints mean that the same will happen again, if the pen stays where it is.
    std::uint64_t fingerprint() const;

private:
    struct Visit {
        std::size_t elements = 0;
        Nanoseconds time{};
    };

    std::optional<Halt> order();
    std::optional<Halt> absolute();
    std::optional<Halt> incremental();
    std::optional<Halt> characters();
    bool character(Address address);
    std::optional<Halt> plot(GridPoint from, Address address);
    bool foundLoop();

    Buffer& buffer_;
    LightPen& pen_;
    Address address_ = 0;
    const channel::OrderRule* mode_ = &channel::orderRule(modeControl(channel::Order::Gnop2));
    Beam beam_;
    Nanoseconds access_{};
    Pass pass_;
    std::unordered_map<std::uint64_t, Visit> visited_;
};

}  // namespace multidrop::ibm2250
