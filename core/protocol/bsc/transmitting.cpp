// The transmitting half of LineControl.
#include "core/protocol/bsc/line_control.h"

#include <utility>

namespace multidrop::bsc {
namespace {

constexpr Duration textDelay = 2s;
// How long the far end is left to bid, once it has asked for the line.
constexpr Duration turnAllowed = 3s;

}  // namespace

void LineControl::blockReady() {
    if (state_ != State::Idle && state_ != State::TextDelay) return;
    if (!line_.connected() || station_.blockToSend() == nullptr) return;
    if (state_ == State::TextDelay) return sendNext();
    transmission_ = {};
    bid();
}

void LineControl::endTransmission() {
    if (status() != Status::Transmit || state_ == State::Closing) return;
    transmission_.ending = true;
    if (state_ == State::TextDelay) sendNext();
}

void LineControl::bid() {
    ++transmission_.retries;
    lastAnswer_ = Event::NoResponse;
    send(FrameKind::Enq);
    await(State::Bidding);
}

void LineControl::bidAgain(Event cause) {
    station_.noted(cause == Event::EotResponse ? Event::InvalidResponse : cause);
    if (transmission_.retries >= parameters_.retryLimit) return fail(cause);
    if (cause != Event::NakResponse) ++transmission_.unanswered;
    // A call that broke inside transparent text leaves Hercules deaf to all but DLE ENQ.
    if (state_ == State::Bidding && transmission_.retries == 1 && !format().raw() &&
        parameters_.role != Role::Cpu && framingWatch_.silent()) {
        ++transmission_.retries;
        send(Bytes{format().controls().dle, format().controls().enq});
        return await(State::ClearingHercules);
    }
    bid();
}

// 3.2.3.1.
void LineControl::bidAnswered(FrameKind kind) {
    if (kind == FrameKind::Ack0) {
        transmission_.accepted = true;
        transmission_.expected = FrameKind::Ack0;
        return advance();
    }
    if (kind == FrameKind::Enq && parameters_.role != Role::Primary) {
        holdOff_ = turnAllowed;
        becomeIdle();
        return answerBid();
    }
    if (kind == FrameKind::Enq || kind == FrameKind::Wack) {
        lastAnswer_ = kind == FrameKind::Enq ? Event::Contention : Event::InvalidResponse;
        return;
    }
    const Event cause = kind == FrameKind::Nak   ? Event::NakResponse
                        : kind == FrameKind::Eot ? Event::EotResponse
                                                 : Event::InvalidResponse;
    // One new bid answers a whole burst, and none if an ACK0 is later in it.
    draining_ = false;
    timer_.start(0us, [this, cause] { bidAgain(cause); });
}

void LineControl::timedOut() {
    draining_ = false;
    switch (state_) {
    case State::Bidding:
    case State::ClearingHercules: return bidAgain(lastAnswer_);
    case State::Closing: return close();
    case State::AwaitingTtdReply:
        if (!mayRetry(Event::NoResponse)) return;
        send(FrameKind::Ttd);
        return await(State::AwaitingTtdReply);
    default: ++transmission_.unanswered; return enquire(Event::NoResponse);
    }
}

// 3.2.3.5: with no block to send, the line is held by TTDs.
void LineControl::sendNext() {
    const Block* block = station_.blockToSend();
    if (transmission_.ending || (block == nullptr && transmission_.interrupted)) {
        return close();
    }
    if (block == nullptr) {
        state_ = State::TextDelay;
        draining_ = false;
        timer_.start(textDelay, [this] {
            transmission_.transparent = false;
            send(FrameKind::Ttd);
            await(State::AwaitingTtdReply);
        });
        return;
    }
    if (block->endsText || transmission_.interrupted) transmission_.ending = true;
    transmission_.transparent = block->transparent;
    send(encode(*block, format()));
    await(State::AwaitingReply);
}

// 3.2.3.3 and 3.2.3.4.
void LineControl::blockAnswered(FrameKind kind) {
    // In answer to an ENQ, a second RVI is the first one repeated.
    const bool repeatedRvi = kind == FrameKind::Rvi && transmission_.interrupted &&
                             transmission_.unanswered > 0 && state_ == State::AwaitingReply;
    if (kind == otherThan(transmission_.expected) || repeatedRvi) return previousReplyRepeated();
    if (kind == transmission_.expected || kind == FrameKind::Rvi) {
        acknowledge();
        if (kind == FrameKind::Rvi) {
            transmission_.interrupted = true;
            holdOff_ = turnAllowed;
            station_.noted(Event::RviResponse);
        }
        return advance();
    }
    if (kind == FrameKind::Wack) {
        acknowledge();
        station_.noted(Event::WackResponse);
        transmission_.retries = 0;
        send(FrameKind::Enq);
        return await(State::AwaitingRelease);
    }
    if (kind == FrameKind::Eot) {
        becomeIdle();
        return station_.transmissionFailed(Event::EotResponse);
    }
    if (kind == FrameKind::Nak && state_ == State::AwaitingReply) {
        return retransmit(Event::NakResponse);
    }
    draining_ = false;
    timer_.start(0us, [this] {
        ++transmission_.unanswered;
        enquire(Event::InvalidResponse);
    });
}

// 3.2.3.4: at once, it means that the counts are out of step (case 1). After silence, it means
// that the block was missed (case 2).
void LineControl::previousReplyRepeated() {
    if (transmission_.unanswered > 0 && state_ == State::AwaitingReply) {
        return retransmit(Event::OddEvenError);
    }
    // To ask again would leave two replies on their way for each block from here on.
    if (transmission_.staleReplies > 0) {
        --transmission_.staleReplies;
        return;
    }
    enquire(Event::OddEvenError);
}

// 3.2.2.6: a WACK has already acknowledged the block.
void LineControl::acknowledge() {
    if (std::exchange(state_, State::AwaitingRelease) == State::AwaitingReply) {
        station_.blockAcknowledged();
    }
}

void LineControl::advance() {
    station_.noted(Event::GoodResponse);
    transmission_.expected = otherThan(transmission_.expected);
    transmission_.retries = 0;
    transmission_.staleReplies = std::exchange(transmission_.unanswered, 0);
    sendNext();
}

void LineControl::ttdAnswered(FrameKind kind) {
    if (kind == FrameKind::Eot) {
        becomeIdle();
        station_.transmissionFailed(Event::EotResponse);
    } else if (kind == FrameKind::Nak && state_ == State::AwaitingTtdReply) {
        if (std::exchange(transmission_.retries, 0) > 0) station_.noted(Event::GoodResponse);
        sendNext();
    }
}

// 3.3.6.3: the limit is on the total of enquiries and retransmissions.
bool LineControl::mayRetry(Event cause) {
    station_.noted(cause);
    if (transmission_.retries++ < parameters_.retryLimit) return true;
    fail(cause);
    return false;
}

void LineControl::enquire(Event cause) {
    if (!mayRetry(cause)) return;
    send(FrameKind::Enq);
    await(state_);
}

void LineControl::retransmit(Event cause) {
    if (!mayRetry(cause)) return;
    const Block* block = station_.blockToSend();
    if (block == nullptr) return close();
    transmission_.unanswered = 0;
    send(encode(*block, format()));
    await(State::AwaitingReply);
}

// Hercules takes an EOT that follows transparent text for data. An ENQ ends the text.
void LineControl::close() {
    if (std::exchange(transmission_.transparent, false) && !format().raw() &&
        parameters_.role != Role::Cpu) {
        send(FrameKind::Enq);
        return await(State::Closing);
    }
    send(FrameKind::Eot);
    becomeIdle();
}

void LineControl::fail(Event cause) {
    // Any other failure ends in an ENQ already.
    if (cause != Event::NakResponse) transmission_.transparent = false;
    close();
    station_.transmissionFailed(cause);
}

}  // namespace multidrop::bsc
