#include "core/protocol/bsc/line_control.h"

#include <utility>

namespace multidrop::bsc {
namespace {

// A far end that takes nothing must not stop the time-outs for ever.
constexpr Duration longestDrain = 60s;

}  // namespace

LineControl::LineControl(Station& station, Clock& clock, Transmitter& line)
    : station_(station),
      line_(line),
      timer_(line.timeOutClock(clock)),
      syncTimer_(line.timeOutClock(clock)),
      silenceTimer_(line.timeOutClock(clock)),
      refusalTimer_(line.timeOutClock(clock)) {}

void LineControl::reset(const LineParameters& parameters) {
    parameters_ = parameters;
    parser_ = Parser(parameters.format);
    framingWatch_ = FramingWatch(parameters.format);
    syncTimer_.stop();
    holdOff_ = {};
    refusals_ = 0;
    if (parameters.controlsRts) line_.setSignal(ModemSignal::Rts, false);
    becomeIdle();
}

void LineControl::receive(ByteSpan characters) {
    if (const auto advice = framingWatch_.watch(characters)) line_.advise(*advice);
    while (parser_.take(characters)) handle(parser_.frame());
    watchSynchronization();
}

void LineControl::lineChanged(LineEvent event) {
    if (event == LineEvent::Damaged) parser_.noteDamage();
    if (event == LineEvent::Drained) {
        if (parameters_.controlsRts) line_.setSignal(ModemSignal::Rts, false);
        if (!std::exchange(draining_, false)) return;
        const bool bidding = state_ == State::Bidding || state_ == State::ClearingHercules;
        timer_.start(bidding && parameters_.role == Role::Primary ? 1s : 3s,
                     [this] { timedOut(); });
    }
    if (event == LineEvent::Disconnected) {
        const Status was = state_ == State::Closing ? Status::Idle : status();
        reset(parameters_);
        if (was == Status::Transmit) station_.transmissionFailed(Event::LineLost);
        if (was == Status::Receive) station_.receptionEnded(Event::LineLost);
    }
}

LineControl::Status LineControl::status() const {
    switch (state_) {
    case State::Idle:
    case State::HoldingOff:
    case State::DelayingBid: return Status::Idle;
    case State::Receiving:
    case State::Withholding:
    case State::ReplyOverdue: return Status::Receive;
    default: return Status::Transmit;
    }
}

void LineControl::handle(const Frame& frame) {
    if (frame.kind != FrameKind::Invalid) framingWatch_.noteFrame();
    // The terminal has no automatic disconnect, so DLE EOT is an EOT to it.
    const FrameKind kind = frame.kind == FrameKind::Disconnect ? FrameKind::Eot : frame.kind;
    switch (state_) {
    case State::Idle:
    case State::HoldingOff:
    case State::DelayingBid: return idleFrame(kind);
    case State::Bidding: return bidAnswered(kind);
    case State::ClearingHercules: return bidAgain(Event::NoResponse);
    case State::AwaitingReply:
    case State::AwaitingRelease: return blockAnswered(kind);
    case State::TextDelay:
    case State::AwaitingTtdReply: return ttdAnswered(kind);
    case State::Closing: return close();
    case State::Receiving:
    case State::Withholding:
    case State::ReplyOverdue:
        return kind == FrameKind::Eot ? endReception(std::nullopt) : receiveFrame(frame);
    }
}

// Turning the line around loses synchronization. Otherwise the stump of a damaged reply would make
// the next one seem invalid, and the ENQ that followed would draw a second.
void LineControl::send(const Bytes& characters) {
    if (format().raw()) parser_.abandon();
    if (parameters_.controlsRts) line_.setSignal(ModemSignal::Rts, true);
    line_.send(characters);
}

void LineControl::await(State state) {
    state_ = state;
    draining_ = true;
    timer_.start(longestDrain, [this] { timedOut(); });
}

// A bid waits for the present burst to end, which may hold the far end's own.
void LineControl::becomeIdle() {
    const Duration wait = std::exchange(holdOff_, {});
    state_ = wait > 0us ? State::HoldingOff : State::Idle;
    draining_ = false;
    held_.reset();
    silenceTimer_.stop();
    timer_.start(wait, [this] {
        state_ = State::Idle;
        blockReady();
    });
}

// 3.2.4, item 5.
void LineControl::watchSynchronization() {
    if (!parser_.inFrame()) return syncTimer_.stop();
    const std::uint64_t latest = parser_.synchronizations();
    if (std::exchange(timedSynchronization_, latest) == latest && syncTimer_.running()) return;
    syncTimer_.start(parameters_.syncTimeout, [this] {
        parser_.abandon();
        if (status() == Status::Receive) station_.noted(Event::SyncTimeout);
    });
}

}  // namespace multidrop::bsc
