#include "core/protocol/bsc/parser.h"

#include <algorithm>
#include <utility>

namespace multidrop::bsc {
namespace {

// Twice the longest block of any station. What passes this is dropped.
constexpr std::size_t longestBlock = 1024;
constexpr std::size_t usualRecord = 136;

}  // namespace

Parser::Parser(const Format& format)
    : format_(format), controls_(format.controls()), state_(restingState()), check_(format.code) {}

bool Parser::take(ByteSpan& characters) {
    while (!characters.empty()) {
        const Byte received = characters.front();
        characters = characters.subspan(1);
        if (step(received)) return true;
        if (state_ == State::Text && !format_.hasParity()) takePlainText(characters);
    }
    return false;
}

Parser::Expects Parser::expects() const {
    switch (state_) {
    case State::Hunting:
    case State::OneSyn: return Expects::Sync;
    case State::InPhase: return Expects::Start;
    case State::AfterDle: return Expects::Reply;
    case State::Heading:
    case State::Text: return Expects::Text;
    case State::Transparent: return Expects::Data;
    case State::TransparentDle:
    case State::BetweenRecords:
    case State::BetweenRecordsDle: return Expects::Control;
    case State::Check: return Expects::Check;
    case State::AwaitingPad:
    case State::ControlInText: break;
    }
    return Expects::Pad;
}

// Most characters are graphics in ordinary text, and are taken a run at a time.
void Parser::takePlainText(ByteSpan& characters) {
    const ByteSpan room = characters.first(std::min(characters.size(), longestBlock - length_));
    const ByteSpan run(room.begin(), std::ranges::find_if(room, [blank = controls_.blank](Byte c) {
                           return c < blank;
                       }));
    Bytes& record = frame_.block.records.back();
    record.insert(record.end(), run.begin(), run.end());
    if (format_.raw()) {
        for (const Byte character : run) check_.add(character);
    }
    length_ += run.size();
    characters = characters.subspan(run.size());
}

bool Parser::step(Byte received) {
    const bool damaged = std::exchange(damaged_, false);
    const Byte character = format_.hasParity() ? static_cast<Byte>(received & 0x7FU) : received;
    switch (state_) {
    case State::Hunting:
    case State::OneSyn: return hunt(received);
    case State::AwaitingPad: return awaitPad(received);
    case State::ControlInText: return controlInText(received);
    case State::Check: return check(received);
    default: break;
    }
    if (damaged || (format_.hasParity() && received != withOddParity(character))) {
        if (!inText()) return end(FrameKind::Invalid);
        flag(TextFault::BlockCheck);
        return false;
    }
    switch (state_) {
    case State::InPhase: return startFrame(character);
    case State::AfterDle: return afterDle(character);
    case State::Heading: return heading(character);
    case State::Text: return text(character);
    case State::TransparentDle: return transparentDle(character);
    case State::Transparent:
        if (character != controls_.dle) return keep(character);
        state_ = State::TransparentDle;
        return false;
    default: return betweenRecords(character);
    }
}

// 3.2.2: two SYNs give synchronization.
bool Parser::hunt(Byte received) {
    if (received != controls_.syn) {
        state_ = State::Hunting;
    } else if (state_ == State::Hunting) {
        state_ = State::OneSyn;
    } else {
        state_ = State::InPhase;
        frame_.kind = FrameKind::Invalid;
        ++synchronizations_;
    }
    return false;
}

bool Parser::startFrame(Byte character) {
    frame_.kind = FrameKind::Invalid;
    if (character == controls_.syn) {
        ++synchronizations_;
        return false;
    }
    if (character == controls_.dle) {
        state_ = State::AfterDle;
        ++synchronizations_;
        return false;
    }
    if (character == controls_.stx) return startText(State::Text);
    if (character == controls_.soh) return startText(State::Heading);
    if (character == controls_.enq) return endControl(FrameKind::Enq);
    if (character == controls_.eot) return endControl(FrameKind::Eot);
    if (character == controls_.nak) return endControl(FrameKind::Nak);
    if (character == controls_.bel) return endControl(FrameKind::Bel);
    // With no sync pattern before it, a stray character is no attempt at a frame.
    return format_.raw() && end(FrameKind::Invalid);
}

bool Parser::afterDle(Byte character) {
    if (character == controls_.ack0) return endControl(FrameKind::Ack0);
    if (character == controls_.ack1) return endControl(FrameKind::Ack1);
    if (character == controls_.wack) return endControl(FrameKind::Wack);
    if (character == controls_.rvi) return endControl(FrameKind::Rvi);
    if (character == controls_.eot) return endControl(FrameKind::Disconnect);
    if (character == controls_.stx) return startText(State::Transparent);
    return character != controls_.dle && end(FrameKind::Invalid);
}

bool Parser::awaitPad(Byte received) {
    // One character in sixteen could be a PAD, so after damaged text it must be the sender's own.
    if (frame_.kind != FrameKind::Text && isPad(received)) sendersPad_ = received;
    if (received == sendersPad_ || received == pad) return end(frame_.kind);
    frame_.cutShort = true;
    end(frame_.kind == FrameKind::Text ? FrameKind::Text : FrameKind::Invalid);
    hunt(received);
    return true;
}

bool Parser::startText(State state) {
    state_ = state;
    frame_.kind = FrameKind::Text;
    frame_.fault = TextFault::None;
    frame_.cutShort = false;
    frame_.block.transparent = state == State::Transparent;
    frame_.block.records.resize(1);
    frame_.block.records.front().clear();
    check_.reset();
    length_ = 0;
    ++synchronizations_;
    return false;
}

// A heading is checked, but means nothing to a 2780.
bool Parser::heading(Byte character) {
    if (character != controls_.stx) return text(character);
    check_.add(character);
    Bytes& record = frame_.block.records.back();
    frame_.block.transparent = !record.empty() && record.back() == controls_.dle;
    record.clear();
    state_ = frame_.block.transparent ? State::Transparent : State::Text;
    return false;
}

bool Parser::text(Byte character) {
    if (character == controls_.syn) {
        ++synchronizations_;
        return false;
    }
    if (isEnding(character)) return endRecord(character);
    if (character == controls_.enq) return giveUpText();
    if (character == controls_.eot) {
        flag(TextFault::Format);
        if (format_.raw()) state_ = State::ControlInText;
        return false;
    }
    // A record after the first may start with an STX of its own.
    if (character == controls_.stx && length_ > 0 && frame_.block.records.back().empty()) {
        check_.add(character);
        return false;
    }
    return keep(character);
}

bool Parser::controlInText(Byte received) {
    if (isPad(received)) {
        const bool delay = frame_.fault == TextFault::EnqInText && length_ == 0;
        return end(delay ? FrameKind::Ttd : FrameKind::Text);
    }
    state_ = frame_.block.transparent ? State::Transparent : State::Text;
    length_ = std::max<std::size_t>(length_, 1);
    return false;
}

bool Parser::transparentDle(Byte character) {
    state_ = State::Transparent;
    if (character == controls_.dle) return keep(character);
    if (isEnding(character)) return endRecord(character);
    if (character == controls_.enq) return giveUpText();
    if (character == controls_.syn) {
        ++synchronizations_;
    } else {
        flag(TextFault::Format);
    }
    return false;
}

// 3.2.2.3: each transparent record starts with DLE STX.
bool Parser::betweenRecords(Byte character) {
    if (character == controls_.syn) {
        ++synchronizations_;
    } else if (character == controls_.dle) {
        state_ = State::BetweenRecordsDle;
    } else if (isEnding(character)) {
        return endRecord(character);
    } else if (character == controls_.enq) {
        return giveUpText();
    } else {
        if (state_ != State::BetweenRecordsDle || character != controls_.stx) {
            flag(TextFault::Format);
        }
        check_.add(controls_.dle);
        check_.add(character);
        state_ = State::Transparent;
    }
    return false;
}

bool Parser::check(Byte received) {
    if (received != check_.character(checked_)) flag(TextFault::BlockCheck);
    return ++checked_ == format_.checkLength() && afterCheck();
}

bool Parser::isEnding(Byte character) const {
    return character == controls_.us || character == controls_.etb || character == controls_.etx;
}

bool Parser::keep(Byte character) {
    check_.add(character);
    if (length_ == longestBlock) {
        flag(TextFault::Overflow);
    } else {
        ++length_;
        frame_.block.records.back().push_back(character);
    }
    return false;
}

void Parser::flag(TextFault fault) {
    if (frame_.fault == TextFault::None) frame_.fault = fault;
}

// An ENQ gives a block up. With no text before it, it is a TTD (3.2.2.9).
bool Parser::giveUpText() {
    flag(TextFault::EnqInText);
    state_ = State::ControlInText;
    return !format_.raw() && controlInText(pad);
}

bool Parser::endRecord(Byte ending) {
    check_.add(ending);
    ending_ = ending;
    checked_ = 0;
    state_ = State::Check;
    return !format_.raw() && afterCheck();
}

bool Parser::afterCheck() {
    check_.reset();
    if (ending_ != controls_.us) {
        frame_.block.endsText = ending_ == controls_.etx;
        return frame_.fault == TextFault::None ? end(FrameKind::Text) : endControl(FrameKind::Text);
    }
    if (length_ == longestBlock) {
        flag(TextFault::Overflow);
    } else {
        ++length_;
        frame_.block.records.emplace_back().reserve(usualRecord);
    }
    state_ = frame_.block.transparent ? State::BetweenRecords : State::Text;
    return false;
}

// What has no good check of its own is believed only if a PAD follows.
bool Parser::endControl(FrameKind kind) {
    if (!format_.raw()) return end(kind);
    frame_.kind = kind;
    state_ = State::AwaitingPad;
    return false;
}

bool Parser::end(FrameKind kind) {
    frame_.kind = kind;
    state_ = restingState();
    return true;
}

}  // namespace multidrop::bsc
