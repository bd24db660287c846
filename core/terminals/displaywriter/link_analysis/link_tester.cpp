#include "core/terminals/displaywriter/link_analysis/link_tester.h"

#include <utility>

#include "core/codes/text.h"
#include "core/terminals/displaywriter/link/async_trace.h"

namespace multidrop::displaywriter {
namespace {

constexpr Byte testPattern = 0x55;
constexpr Byte syn = 0x16;
constexpr std::size_t longestBlock = 4096;
constexpr std::size_t itemsShown = LinkTester::itemsInRow * 6;
constexpr Duration burst = 100ms;

}  // namespace

LinkTester::LinkTester(Workstation& station)
    : station_(station),
      description_(station.program.read(ProgramDiskette::link)),
      sending_(station.context.clock),
      receiving_(station.context.clock) {
    connect();
}

LinkTester::~LinkTester() {
    station_.link.release(*this);
}

void LinkTester::describe(const Assignment& change) {
    description_.set(change.first, change.second);
    connect();
}

void LinkTester::connect() {
    const Mode mode = *startstop::modeNamed(description_.text("protocol"));
    const double speed = toNumber(description_.text("speed")).value_or(134.5);
    setup_ = {.mode = mode,
              .speed = station_.configuration.coding.baud.value_or(speed),
              .parity = startstop::parityNamed(description_.text("parity")),
              .modemPort = description_.text("modem-port")};
    station_.link.enable(*this, setup_);
}

void LinkTester::run(Utility utility) {
    const Utility last = std::exchange(utility_, utility);
    sending_.stop();
    characters_ = errors_ = 0;
    expected_.reset();
    block_.clear();
    shown_.clear();
    if (utility == Utility::ControlModem) {
        set_.reset();
        station_.link.suspend();
        set(Dtr, true);
    } else if (utility != Utility::None || last == Utility::ControlModem) {
        connect();
    }
}

void LinkTester::established() {
    code_ = startstop::LineCode::create(station_.link.coding());
}

// A Correspondence character is the seven bits as they are; a TTY's gets its parity bit.
Byte LinkTester::pattern() const {
    Bytes bytes;
    if (setup_.mode == Mode::Tty) code_->encode(testPattern, bytes);
    return bytes.empty() ? testPattern : bytes.front();
}

// At the rated speed whatever the pace, as the pattern never ends.
void LinkTester::ready() {
    if (utility_ != Utility::SendContinuous || sending_.running()) return;
    sending_.start(burst, [this] {
        if (station_.link.status() == Link::Status::OnLine && station_.link.drained()) ready();
    });
    station_.link.send(Bytes(static_cast<std::size_t>(setup_.speed / 100) + 1, pattern()));
}

void LinkTester::received(ByteSpan bytes) {
    receiving_.start(5 * burst, [this] { station_.refresh(); });
    characters_ += bytes.size();
    if (utility_ == Utility::ReceiveContinuous) station_.link.send(bytes);
    for (const Byte byte : bytes) {
        if (utility_ == Utility::ReturnToSender) {
            collect(byte);
        } else {
            check(byte);
        }
    }
}

void LinkTester::damaged(Byte /*byte*/, bool /*framing*/) {
    ++characters_;
    ++errors_;
}

// The manual gives the pattern as hex 55 for the sender and as SYN for the receiver.
void LinkTester::check(Byte byte) {
    if (!expected_) {
        const auto character = code_->inspect(byte);
        const bool syns = utility_ == Utility::ReceiveContinuous && character.onLine == syn;
        expected_ = syns && !character.badParity ? byte : pattern();
    }
    if (byte != *expected_) ++errors_;
}

// A block goes back as it came, once its circle C or its new line is here.
void LinkTester::collect(Byte byte) {
    const auto character = code_->inspect(byte);
    if (character.badParity) ++errors_;
    if (shown_.size() == itemsShown) shown_.erase(shown_.begin(), shown_.begin() + itemsInRow);
    // Figure 36 shows codes without their parity bit.
    shown_.push_back(traceItem({.onLine = character.withoutParity, .letter = character.letter}));

    block_.push_back(byte);
    std::u32string codes;
    code_->decode(ByteSpan(&byte, 1), codes);
    const startstop::Coding& coding = code_->coding();
    const bool ends = coding.isAscii() ? character.onLine == control::lf ||
                                             (character.onLine == control::cr && coding.crAlone)
                                       : codes.ends_with(control::circleC);
    if (ends || block_.size() == longestBlock) station_.link.send(std::exchange(block_, {}));
}

void LinkTester::set(Circuit circuit, bool on) {
    set_[circuit] = on;
    Transmitter& line = station_.context.line;
    if (circuit == Dtr || circuit == Rts) {
        line.setSignal(circuit == Dtr ? ModemSignal::Dtr : ModemSignal::Rts, on);
    }
    if (circuit == Td) holdSpace();
}

// Transmit Data on is a steady space.
void LinkTester::holdSpace() {
    if (!set_[Td]) return sending_.stop();
    station_.context.line.sendBreak(5 * burst);
    sending_.start(5 * burst, [this] { holdSpace(); });
}

std::bitset<LinkTester::Circuits> LinkTester::circuits() const {
    const Transmitter& line = station_.context.line;
    std::bitset<Circuits> state = set_;
    if (utility_ != Utility::ControlModem) {
        state.reset();
        state[Dtr] = state[Rts] = station_.link.status() != Link::Status::Off;
        state[Td] = sending_.running() || !station_.link.drained();
        state[Rd] = receiving_.running();
    }
    state[Dsr] = line.signal(ModemSignal::Dsr);
    state[Cts] = line.signal(ModemSignal::Cts);
    state[Rlsd] = line.signal(ModemSignal::Carrier);
    state[Ri] = line.signal(ModemSignal::Ring);
    return state;
}

}  // namespace multidrop::displaywriter
