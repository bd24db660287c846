#include "core/terminals/displaywriter/link/link.h"

#include <utility>

namespace multidrop::displaywriter {
namespace {

// Figures 22 and 23.
constexpr Duration markAfterBreak = 100ms;
constexpr Duration breakLength = 200ms;
constexpr Duration minDtrOff = 250ms;
constexpr Duration rtsToData = 1s;
constexpr Duration longestCtsOff = 5s;
constexpr Duration longestDsrOn = 10s;
constexpr Duration longestInactivity = 30s;

constexpr std::size_t maxWaiting = 1U << 16U;

}  // namespace

Link::Link(Transmitter& line, Clock& clock, const Configuration& configuration)
    : line_(line),
      configuration_(configuration),
      phaseTimer_(line.timeOutClock(clock)),
      holdTimer_(line.timeOutClock(clock)),
      ctsTimer_(line.timeOutClock(clock)),
      inactivityTimer_(line.timeOutClock(clock)) {}

startstop::Coding Link::coding() const {
    auto coding = configuration_.coding.coding(setup_.mode, setup_.parity);
    coding.allCodes = setup_.sendAllCodes;
    if (setup_.mode == Mode::Tty) coding.receivedLineEnd = configuration_.receivedLineEnd;
    return coding;
}

void Link::enable(User& user, const Setup& setup, bool warm) {
    user_ = &user;
    setup_ = setup;
    wanted_ = true;
    dialWanted_ = !warm;
    line_.setFormat(coding().format(setup_.speed));
    if (phase_ == Phase::On) {
        // A new task takes over the call.
        established_ = false;
        discardOutput();
        sample();
        if (!holdTimer_.running()) placeCall();
    } else if (phase_ == Phase::Off && line_.traits().builtInHost && line_.connected()) {
        // The built-in host tells a 2741 from a TTY by how a call begins.
        drop();
    } else if (phase_ == Phase::Off || phase_ == Phase::Suspended) {
        raise(warm);
    }
}

void Link::change(const Setup& setup) {
    setup_ = setup;
    line_.setFormat(coding().format(setup_.speed));
    xOff_ = xOff_ && configuration_.obeysXOff;
    inactivityTimer_.stop();
    noteActivity();
    if (established_ && coding() != establishedCoding_) {
        established_ = false;
        discardOutput();
        user_->lost();
    }
    sample();
}

void Link::raise(bool warm) {
    phase_ = Phase::On;
    signals_ = {};
    line_.setSignal(ModemSignal::Dtr, true);
    line_.setSignal(ModemSignal::Rts, true);
    line_.holdInput(false);
    if (!warm) {
        holdTimer_.start(rtsToData, [this] {
            placeCall();
            pump();
        });
    }
    sample();
}

void Link::placeCall() {
    if (std::exchange(dialWanted_, false) && !line_.connected()) line_.dial();
}

void Link::lower(Phase next) {
    phase_ = next;
    for (Timer* timer : {&phaseTimer_, &holdTimer_, &ctsTimer_, &inactivityTimer_}) timer->stop();
    discardOutput();
    onTheWay_ = rang_ = nextDamaged_ = false;
    line_.setSignal(ModemSignal::Dtr, false);
    line_.setSignal(ModemSignal::Rts, false);
    status_ = Status::Off;
    if (std::exchange(established_, false) && user_ != nullptr) user_->lost();
    changed();
}

void Link::drop() {
    lower(Phase::Dropping);
    // A modem ends the call when DTR falls, and a leased line has none to end.
    if (!onPort() || (setup_.switchedNetwork && !configuration_.usesModemSignals)) line_.hangUp();
    if (!setup_.switchedNetwork || !line_.signal(ModemSignal::Dsr)) return rest();
    phaseTimer_.start(longestDsrOn, [this] {
        phase_ = Phase::Off;
        wanted_ = false;
        log.add(ErrorLog::Type::DisconnectTimeout, hardwareStatus());
        message("Hardware failure: the modem did not disconnect.");
    });
}

void Link::rest() {
    phase_ = Phase::Resting;
    line_.holdInput(true);
    phaseTimer_.start(minDtrOff, [this] {
        phase_ = Phase::Off;
        if (wanted_) raise(false);
    });
}

void Link::disable() {
    wanted_ = false;
    if (phase_ == Phase::On) drop();
}

void Link::release(const User& user) {
    if (user_ != &user) return;
    user_ = nullptr;
    disable();
}

void Link::suspend() {
    lower(Phase::Suspended);
}

void Link::disconnect(const std::string& why) {
    if (phase_ != Phase::On) return;
    drop();
    message(why);
}

void Link::lineChanged(LineEvent event) {
    switch (event) {
    case LineEvent::Connected:
        if (phase_ == Phase::Off) {
            // What the far end says first is kept for the session that the operator is choosing.
            lower(Phase::Off);
            line_.holdInput(!line_.traits().builtInHost);
        }
        // A call that the user has placed takes the place of COMM START.
        if (!wanted_ && user_ != nullptr && !line_.traits().listens) {
            enable(*user_, setup_);
        }
        return sample();
    case LineEvent::Disconnected:
    case LineEvent::Signals: return sample();
    case LineEvent::Break:
        if (status_ != Status::OnLine) return;
        user_->noted(StatusCode::Break);
        return user_->breakReceived();
    case LineEvent::Damaged: nextDamaged_ = true; return;
    case LineEvent::Drained:
        if (std::exchange(onTheWay_, false)) noteActivity();
        return pump();
    }
}

void Link::sample() {
    const Signals now{line_.signal(ModemSignal::Dsr), line_.signal(ModemSignal::Cts),
                      line_.signal(ModemSignal::Carrier), line_.signal(ModemSignal::Ring)};
    if (phase_ == Phase::Dropping && !now.dsr) return rest();
    if (phase_ != Phase::On) return changed();
    const Signals was = std::exchange(signals_, now);
    if (was.dsr && !now.dsr) {
        log.add(ErrorLog::Type::DsrDropout, hardwareStatus());
        user_->noted(StatusCode::DsrOff);
        lower(Phase::Resting);
        rest();
        return message("The line was disconnected.");
    }
    noteChanges(was);
    if (!now.dsr || now.cts) {
        ctsTimer_.stop();
    } else if (!ctsTimer_.running()) {
        ctsTimer_.start(longestCtsOff, [this] { disconnect("Disconnected: CTS stayed off."); });
    }
    // A modem whose CTS stands for both need not drive RLSD at all.
    carrierWired_ = carrierWired_ || now.carrier;
    const bool carrier =
        setup_.ctsIsCarrier ? now.cts && (now.carrier || !carrierWired_) : now.carrier;
    setStatus(!now.dsr ? Status::Ready : (carrier ? Status::OnLine : Status::Connected));
}

void Link::noteChanges(const Signals& was) {
    if (signals_.ring && !was.ring) {
        rang_ = true;
        user_->noted(setup_.modemPort == "4B" ? StatusCode::RingOn4B : StatusCode::Ring);
    }
    if (signals_.dsr && !was.dsr) user_->noted(StatusCode::DsrOn);
    if (signals_.carrier != was.carrier) {
        user_->noted(signals_.carrier ? StatusCode::CarrierOn : StatusCode::CarrierOff);
        if (was.carrier) log.add(ErrorLog::Type::RlsdDropout, hardwareStatus());
    }
    if (signals_.cts != was.cts) {
        user_->noted(signals_.cts ? StatusCode::CtsOn : StatusCode::CtsOff);
        if (was.cts) log.add(ErrorLog::Type::CtsDropout, hardwareStatus());
    }
}

void Link::setStatus(Status status) {
    status_ = status;
    if (status == Status::OnLine && !std::exchange(established_, true)) {
        dialWanted_ = xOff_ = false;
        establishedCoding_ = coding();
        line_.setFormat(coding().format(setup_.speed));
        filter_ = startstop::BreakFilter(line_.traits(), coding());
        noteActivity();
        user_->established();
    }
    pump();
}

void Link::send(ByteSpan bytes) {
    if (bytes.empty() || !established_ || waitingBytes_ > maxWaiting) return;
    waiting_.emplace_back(bytes.begin(), bytes.end());
    waitingBytes_ += bytes.size();
    pump();
}

void Link::sendBreak() {
    if (!established_) return;
    // The break key is the way out of an X-OFF that no X-ON follows.
    xOff_ = false;
    waiting_.emplace_back();
    pump();
}

void Link::discardOutput() {
    waiting_.clear();
    waitingBytes_ = 0;
    line_.discardOutput();
}

void Link::pump() {
    const auto clearToSend = [this] {
        return status_ == Status::OnLine && signals_.cts && !xOff_ && !holdTimer_.running();
    };
    // A break starts at a character boundary, so it waits for the line to drain.
    while (clearToSend() && !waiting_.empty() && !(waiting_.front().empty() && onTheWay_)) {
        const Bytes bytes = std::move(waiting_.front());
        waiting_.pop_front();
        waitingBytes_ -= bytes.size();
        noteActivity();
        if (bytes.empty()) {
            line_.sendBreak(breakLength);
            holdTimer_.start(breakLength + markAfterBreak, [this] { pump(); });
        } else {
            onTheWay_ = true;
            line_.send(bytes);
            user_->transmitted(bytes);
        }
    }
    if (clearToSend() && drained()) user_->ready();
    changed();
}

void Link::receive(ByteSpan bytes) {
    if (status_ != Status::OnLine) return;
    noteActivity();
    filter_.filter(
        bytes, [this](ByteSpan data) { obeyXOff(data); },
        [this] { lineChanged(LineEvent::Break); });
    changed();
}

void Link::obeyXOff(ByteSpan bytes) {
    if (!configuration_.obeysXOff || setup_.mode != Mode::Tty) return deliver(bytes);
    constexpr Byte xOn = 0x11;
    constexpr Byte xOff = 0x13;
    const bool wasStopped = xOff_;
    Bytes text;
    for (const Byte byte : bytes) {
        const Byte code = byte & 0x7FU;
        if (code == xOn || code == xOff) {
            xOff_ = code == xOff;
        } else {
            text.push_back(byte);
        }
    }
    if (!text.empty()) deliver(text);
    if (wasStopped && !xOff_) pump();
}

void Link::deliver(ByteSpan bytes) {
    if (status_ == Status::OnLine && std::exchange(nextDamaged_, false)) {
        // A port that checks no parity can only have missed the stop bit.
        user_->damaged(bytes.front(), onPort() && !configuration_.portChecksParity);
        bytes = bytes.subspan(1);
    }
    if (status_ == Status::OnLine && !bytes.empty()) user_->received(bytes);
}

void Link::noteActivity() {
    if (!setup_.inactivityDisconnect || !established_) return;
    inactivityTimer_.start(longestInactivity,
                           [this] { disconnect("Disconnected: the line was inactive."); });
}

bool Link::onPort() const {
    return line_.traits().realPort;
}

bool Link::busy() const {
    constexpr std::size_t typeAhead = 256;
    return onTheWay_ || waitingBytes_ > typeAhead;
}

bool Link::echoplex() const {
    return setup_.mode == Mode::Tty &&
           (setup_.echoplex || (configuration_.followsRemoteEcho && line_.farEndEchoes()));
}

bool Link::calledParty() const {
    return rang_ || line_.traits().listens;
}

Byte Link::hardwareStatus() const {
    const bool ring = line_.signal(ModemSignal::Ring);
    const bool on4B = setup_.modemPort == "4B";
    const bool dtr = phase_ == Phase::On;
    unsigned status = 0;
    for (const bool bit :
         {ring && !on4B, ring && on4B, dtr, line_.signal(ModemSignal::Dsr), false, dtr,
          line_.signal(ModemSignal::Cts), line_.signal(ModemSignal::Carrier)}) {
        status = status << 1U | (bit ? 1U : 0U);
    }
    return static_cast<Byte>(status);
}

}  // namespace multidrop::displaywriter
