// The receiving half of LineControl.
#include "core/protocol/bsc/line_control.h"

#include <algorithm>

namespace multidrop::bsc {
namespace {

constexpr Duration responseDelay = 2s;
// A transmitting station speaks at least every three seconds. One this quiet has gone.
constexpr Duration longestSilence = 20s;
// HASP and JES2 try again as soon as they are refused, which on TCP is thousands of times a
// second. After a few refusals each answer waits, for less than any station's time-out.
constexpr int maxPromptRefusals = 3;
constexpr Duration refusalDelay = 400ms;
constexpr Duration refusalMemory = 2 * refusalDelay;

Event eventOf(TextFault fault) {
    switch (fault) {
    case TextFault::EnqInText: return Event::EnqInText;
    case TextFault::Overflow: return Event::CharacterOverflow;
    case TextFault::BlockCheck: return Event::BlockCheckError;
    default: return Event::BlockFormatError;
    }
}

}  // namespace

void LineControl::idleFrame(FrameKind kind) {
    if (kind == FrameKind::Enq && state_ != State::DelayingBid) bidReceived();
    if (kind == FrameKind::Bel) station_.noted(Event::Bell);
    if (kind == FrameKind::Eot && state_ != State::Idle) becomeIdle();
}

void LineControl::bidReceived() {
    if (refusals_ < maxPromptRefusals) return answerBid();
    state_ = State::DelayingBid;
    timer_.start(refusalDelay, [this] {
        becomeIdle();
        answerBid();
    });
}

void LineControl::noteRefusal() {
    refusals_ = std::min(refusals_ + 1, maxPromptRefusals);
    refusalTimer_.start(refusalMemory, [this] { refusals_ = 0; });
}

void LineControl::answerBid() {
    if (!station_.readyToReceive()) {
        noteRefusal();
        return send(FrameKind::Nak);
    }
    lastAcknowledgement_ = FrameKind::Ack0;
    reply(FrameKind::Ack0);
    listen();
}

void LineControl::receiveFrame(const Frame& frame) {
    if (frame.kind == FrameKind::Text) {
        listen();
        receiveText(frame);
    } else if (frame.kind == FrameKind::Ttd && !held_) {
        listen();
        reply(FrameKind::Nak);
    } else if (frame.kind == FrameKind::Enq) {
        listen();
        if (!held_) return reply(lastReply_);
        state_ = State::Withholding;
        timer_.start(responseDelay, [this] { state_ = State::ReplyOverdue; });
        offerHeldBlock();
    }
}

// A block that comes while one is held is that one again, since it was never acknowledged.
void LineControl::receiveText(const Frame& frame) {
    held_.reset();
    timer_.stop();
    state_ = State::Receiving;
    if (frame.fault != TextFault::None) {
        station_.noted(eventOf(frame.fault));
        if (!frame.cutShort) reply(FrameKind::Nak);
        return;
    }
    const Verdict verdict = station_.blockReceived(frame.block);
    if (verdict != Verdict::NoBuffer) return answer(verdict);
    // 3.2.4, item 4: a reply that is not ready in time waits to be asked for.
    held_ = frame.block;
    state_ = State::Withholding;
    timer_.start(responseDelay, [this] { state_ = State::ReplyOverdue; });
}

void LineControl::bufferFreed() {
    if (state_ == State::Withholding) offerHeldBlock();
}

void LineControl::offerHeldBlock() {
    const Verdict verdict = station_.blockReceived(*held_);
    if (verdict == Verdict::NoBuffer) return;
    held_.reset();
    timer_.stop();
    answer(verdict);
}

void LineControl::answer(Verdict verdict) {
    const bool repeated = refusals_ == maxPromptRefusals;
    if (verdict != Verdict::Taken) noteRefusal();
    if (verdict == Verdict::Rejected) {
        if (!repeated) return reply(FrameKind::Nak);
        state_ = State::Receiving;
        lastReply_ = FrameKind::Nak;
        return timer_.start(refusalDelay, [this] { send(FrameKind::Nak); });
    }
    if (verdict == Verdict::NotReady) {
        send(FrameKind::Eot);
        return endReception(std::nullopt);
    }
    refusals_ = 0;
    lastAcknowledgement_ = otherThan(lastAcknowledgement_);
    reply(lastAcknowledgement_);
}

void LineControl::reply(FrameKind kind) {
    timer_.stop();
    state_ = State::Receiving;
    lastReply_ = kind;
    send(kind);
}

void LineControl::listen() {
    silenceTimer_.start(longestSilence + parameters_.syncTimeout,
                        [this] { endReception(Event::SyncTimeout); });
}

void LineControl::endReception(std::optional<Event> cause) {
    becomeIdle();
    station_.receptionEnded(cause);
}

}  // namespace multidrop::bsc
