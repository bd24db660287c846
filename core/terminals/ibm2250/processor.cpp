#include "core/terminals/ibm2250/processor.h"

#include "core/protocol/channel/letters.h"

namespace multidrop::ibm2250 {
namespace {

using channel::Mode;
using channel::Order;
using channel::wrapped;

// Six times through the whole buffer.
constexpr int maxStepsPerPass = 6 * channel::bufferSize / 2;

// Display Regeneration Timing.
constexpr Nanoseconds bufferCycle = 2us;
constexpr Nanoseconds pointDwell = 1us;
constexpr Nanoseconds strokeTime = 7us;
constexpr Nanoseconds largeStrokeTime = 9us;

// An order ignores the low bit of an address.
constexpr Address even(int address) {
    return wrapped(address & ~1);
}

}  // namespace

void Processor::setAddress(Address address) {
    address_ = address;
    mode_ = &channel::orderRule(modeControl(Order::Gnop2));
}

void Processor::beginPass(int runningDisplays) {
    address_ = even(address_);
    access_ = bufferCycle * runningDisplays;
    pass_.elements.clear();
    pass_.areas.clear();
    pass_.legends.clear();
    pass_.time = {};
    pass_.steps = 0;
    if (!visited_.empty()) visited_ = decltype(visited_)();
    if (atTimer()) {
        setAddress(wrapped(address_ + 2));
        pen_.reset();
        pass_.time = access_;
    }
}

Processor::Halt Processor::run(const Breakpoints& breakpoints, bool resuming) {
    for (bool stops = !resuming;; stops = true) {
        if (stops && !breakpoints.empty() && breakpoints.contains(address_))
            return Halt::Breakpoint;
        if (const auto halt = step()) return *halt;
    }
}

std::optional<Processor::Halt> Processor::step() {
    const Address before = address_;
    std::optional<Halt> halt;
    if (buffer_.at(address_) == channel::setMode) {
        halt = order();
    } else if (mode_->mode == Mode::Incremental) {
        halt = incremental();
    } else if (mode_->mode == Mode::Absolute) {
        halt = absolute();
    } else if (mode_->mode == Mode::Character) {
        halt = characters();
    } else {
        address_ = wrapped(address_ + 2);
        pass_.time += access_;
    }
    if (halt) return halt;
    // Every loop has a step backwards in it, if only at the wrap-around.
    if (address_ <= before && !atTimer() && foundLoop()) return Halt::Loop;
    if (++pass_.steps >= maxStepsPerPass) return Halt::Exhausted;
    return std::nullopt;
}

bool Processor::foundLoop() {
    const auto [visit, first] =
        visited_.try_emplace(fingerprint(), Visit{pass_.elements.size(), pass_.time});
    if (first) return false;
    // What was drawn on the way into the loop is not regenerated.
    const auto prelude = static_cast<std::ptrdiff_t>(visit->second.elements);
    pass_.elements.erase(pass_.elements.begin(), pass_.elements.begin() + prelude);
    pass_.time -= visit->second.time;
    return true;
}

std::uint64_t Processor::fingerprint() const {
    const std::uint64_t registers = pen_.fingerprint() << 48U | beam_.fingerprint() << 24U |
                                    std::uint64_t{mode_->code} << 16U | address_;
    return buffer_.fingerprint() ^ scrambled(~registers);
}

std::optional<Processor::Halt> Processor::order() {
    const Address at = address_;
    const Order code{buffer_.at(at + 1)};
    if (code == Order::Gsrt) return Halt::Timer;
    mode_ = &channel::orderRule(modeControl(code));
    address_ = wrapped(at + 2 + 2 * mode_->operands);
    pass_.time += access_ * (1 + mode_->operands);
    if (mode_->mode == Mode::Character) pass_.areas.push_back({address_, 0, mode_->isProtected});

    const Address target = even(buffer_.halfwordAt(at + 2));
    switch (code) {
    case Order::Geos: return Halt::EndOrderSequence;
    case Order::Legend: pass_.legends.push_back(at); break;
    case Order::Gdrd: pen_.defer(); break;
    case Order::Gesd: pen_.enable(LightPen::Enable::Switch); break;
    case Order::Gdpd: pen_.enable(LightPen::Enable::Disabled); break;
    case Order::Gensd: pen_.enable(LightPen::Enable::NoSwitch); break;
    case Order::Gpdi:
        pen_.endDeferral();
        if (!pen_.takePending()) break;
        address_ = at;
        return Halt::Detect;
    case Order::Gsxy: {
        const int blanking = buffer_.halfwordAt(target) & channel::blankingBit;
        buffer_.storeHalfword(target, static_cast<Halfword>(beam_.position().x * 4 | blanking));
        buffer_.storeHalfword(target + 2, static_cast<Halfword>(beam_.position().y * 4));
        break;
    }
    case Order::Gmva:
    case Order::Gmvd: buffer_.storeHalfword(target, buffer_.halfwordAt(at + 4)); break;
    case Order::Gtdd:
        if (pen_.takePending()) address_ = target;
        break;
    case Order::Gtnd:
        if (!pen_.takePending()) address_ = target;
        break;
    case Order::Gtru: address_ = target; break;
    default: break;
    }
    return std::nullopt;
}

std::optional<Processor::Halt> Processor::absolute() {
    const Address at = address_;
    // Order Format: every even byte is checked, so an order can cut a coordinate in half.
    if (buffer_.at(at + 2) == channel::setMode) {
        address_ = wrapped(at + 2);
        pass_.time += access_;
        return std::nullopt;
    }
    address_ = wrapped(at + 4);
    const auto to = channel::absoluteData(buffer_.halfwordAt(at), buffer_.halfwordAt(at + 2));
    const GridPoint from = beam_.position();
    pass_.time += std::max(beam_.moveTo(to.x, to.y), 2 * access_);
    return to.blanked ? std::nullopt : plot(from, at);
}

std::optional<Processor::Halt> Processor::incremental() {
    const Address at = address_;
    address_ = wrapped(at + 2);
    const auto by = channel::incrementalData(buffer_.at(at), buffer_.at(at + 1));
    const GridPoint from = beam_.position();
    const bool startsOffGrid = mode_->vectors && !beam_.onGrid();
    pass_.time += beam_.moveBy(by.x, by.y);
    return by.blanked || startsOffGrid || !beam_.onGrid() ? std::nullopt : plot(from, at);
}

std::optional<Processor::Halt> Processor::plot(GridPoint from, Address address) {
    const bool vector = mode_->vectors;
    if (!vector) pass_.time += pointDwell;
    pass_.elements.push_back({vector ? Element::Kind::Line : Element::Kind::Point, false, address,
                              vector ? from : GridPoint{}, beam_.position()});
    if (!pen_.interrupts(pass_.elements.back())) return std::nullopt;
    address_ = address;
    return Halt::Detect;
}

std::optional<Processor::Halt> Processor::characters() {
    // A pass that was cut off can leave the next to begin in the middle of an area.
    if (pass_.areas.empty()) pass_.areas.push_back({address_, 0, mode_->isProtected});
    pass_.areas.back().length += 2;
    for (int i = 0; i < 2; ++i) {
        if (character(address_)) return Halt::CharacterDetect;
        address_ = wrapped(address_ + 1);
    }
    return std::nullopt;
}

// Draws one character, and returns whether the pen interrupts.
bool Processor::character(Address address) {
    const Byte code = buffer_.at(address);
    const bool large = mode_->large;
    const bool spaces = code != channel::nullCode && code != channel::newLineCode;
    const char32_t shape = channel::characterOf(code);
    bool seen = false;
    if (shape > U' ' && beam_.onGrid()) {
        pass_.elements.push_back(
            {Element::Kind::Character, large, address, {}, beam_.position(), shape});
        pass_.time += large ? largeStrokeTime : strokeTime;
        seen = pen_.interrupts(pass_.elements.back());
    }
    if (buffer_.cursorAt(address) && beam_.onGrid()) {
        pass_.elements.push_back({Element::Kind::Cursor,
                                  large,
                                  address,
                                  {},
                                  beam_.position(),
                                  spaces ? channel::cursorMark : 0});
    }
    if (spaces) {
        pass_.time += beam_.space(large);
    } else {
        pass_.time += code == channel::newLineCode ? beam_.newLine(large) : access_ / 2;
    }
    return seen;
}

}  // namespace multidrop::ibm2250
