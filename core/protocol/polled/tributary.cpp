#include "core/protocol/polled/tributary.h"

namespace multidrop::polled {

Tributary::Tributary(const Context& context, const Wiring& wiring, ControlUnit& unit)
    : settings_(context.settings),
      wiring_(wiring),
      unit_(unit),
      port_(context.settings, context.line, wiring.bitsPerSecond),
      turnaround_(context.clock) {}

void Tributary::receive(ByteSpan characters) {
    for (const Byte received : characters) take(port_.take(received));
}

void Tributary::lineChanged(LineEvent event) {
    port_.lineChanged(event);
    if (event == LineEvent::Disconnected && state_ != State::OffLine) {
        enterControlMode(State::NotSelected);
    }
}

void Tributary::setOnLine(bool onLine) {
    if (onLine == (state_ != State::OffLine)) return;
    enterControlMode(onLine ? State::NotSelected : State::OffLine);
}

void Tributary::take(Character character) {
    if (state_ == State::OffLine) return;
    if (state_ == State::AwaitingLrc) return takeLrc(character);
    // An address after such an LRC shows that the real one was lost and the channel has moved on.
    const AmbiguousLrc ambiguous = std::exchange(ambiguousLrc_, AmbiguousLrc::None);
    if (ambiguous != AmbiguousLrc::None && character.code >= ' ' && !character.damaged) {
        enterControlMode(ambiguous == AmbiguousLrc::Wrong ? State::ControlAddress
                                                          : State::NotSelected);
    }
    // Another drop's LRC may look like SOH or EOT. One that does not fit its text really is that
    // character: the text was noise, or was cut short.
    if (state_ == State::OthersLrc) {
        state_ = State::NotSelected;
        if (!character.startsAddressing() || character.code == lrc_) return;
    }
    if (character.startsAddressing()) {
        const bool stxEot = state_ == State::AfterStx && character.is(eot);
        return enterControlMode(State::ControlAddress, stxEot ? Ending::StxEot : Ending::Eot);
    }
    switch (state_) {
    case State::ControlAddress:
    case State::DeviceAddress:
    case State::CommandCode: return takeAddressing(character);
    case State::AwaitingAnswer:
    case State::AwaitingText: return takeAnswer(character);
    case State::AfterStx:
    case State::InText: return takeText(character);
    default: return takeOthers(character);
    }
}

void Tributary::takeAddressing(Character character) {
    const State step = std::exchange(state_, State::NotSelected);
    if (character.damaged || character.code < ' ') return takeOthers(character);
    if (step == State::ControlAddress) {
        if (character.code == wiring_.controlAddress) state_ = State::DeviceAddress;
    } else if (step == State::DeviceAddress) {
        device_ = character.code;
        state_ = State::CommandCode;
    } else if (const auto command = toCommand(character.code)) {
        respond(unit_.select(device_, *command));
    }
}

void Tributary::takeOthers(Character character) {
    if (state_ == State::OthersText) {
        lrc_ = static_cast<char>(lrc_ ^ character.code);
        if (character.is(etx)) state_ = State::OthersLrc;
    } else if (character.is(stx)) {
        startText(State::OthersText);
    }
}

void Tributary::takeAnswer(Character character) {
    if (character.is(stx)) return startText(State::AfterStx);
    if (state_ == State::AwaitingAnswer) {
        if (character.is(ack)) return respond(unit_.acknowledged());
        if (character.is(nak)) return respond(unit_.retransmit(lastResponse_));
    }
    if (wiring_.strayResets && !character.damaged) enterControlMode(State::NotSelected);
}

void Tributary::startText(State state) {
    state_ = state;
    lrc_ = 0;
    check_ = BlockCheck::Good;
}

void Tributary::takeText(Character character) {
    if (std::exchange(state_, State::InText) == State::AfterStx) unit_.beginBlock();
    lrc_ = static_cast<char>(lrc_ ^ character.code);
    if (character.damaged) check_ = BlockCheck::Bad;
    if (character.is(etx)) {
        state_ = State::AwaitingLrc;
    } else {
        unit_.store(character);
    }
}

void Tributary::takeLrc(Character character) {
    const bool fits = character.is(lrc_);
    respond(unit_.endBlock(fits ? check_ : BlockCheck::Bad));
    if (character.startsAddressing())
        ambiguousLrc_ = fits ? AmbiguousLrc::Right : AmbiguousLrc::Wrong;
}

void Tributary::respond(Response response) {
    lastResponse_ = std::move(response);
    state_ = State::NotSelected;
    if (lastResponse_.characters.empty()) return;
    if (lastResponse_.staysSelected) {
        const bool message = lastResponse_.characters.front() == stx;
        state_ = message ? State::AwaitingAnswer : State::AwaitingText;
    }
    const Duration delay = settings_.paced(wiring_.turnaround);
    if (delay == 0us) return port_.send(lastResponse_.characters);
    turnaround_.start(delay,
                      [this, characters = lastResponse_.characters] { port_.send(characters); });
}

void Tributary::enterControlMode(State state, Ending ending) {
    turnaround_.stop();
    ambiguousLrc_ = AmbiguousLrc::None;
    switch (std::exchange(state_, state)) {
    case State::AwaitingAnswer:
    case State::AwaitingText:
    case State::AfterStx: return unit_.deselect(ending);
    case State::InText:
    case State::AwaitingLrc: return unit_.deselect(Ending::MidBlock);
    default: break;
    }
}

}  // namespace multidrop::polled
