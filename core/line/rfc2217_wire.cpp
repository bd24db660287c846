#include "core/line/rfc2217_wire.h"

#include <algorithm>
#include <array>
#include <limits>

#include "core/codes/text.h"

namespace multidrop {
namespace {

constexpr Byte comPort = 44;

// The server's commands are the client's plus 100.
namespace command {
constexpr Byte signature = 0;
constexpr Byte baudRate = 1;
constexpr Byte dataSize = 2;
constexpr Byte parity = 3;
constexpr Byte stopSize = 4;
constexpr Byte control = 5;
constexpr Byte lineState = 6;
constexpr Byte modemState = 7;
constexpr Byte suspend = 8;
constexpr Byte resume = 9;
constexpr Byte lineStateMask = 10;
constexpr Byte modemStateMask = 11;
}  // namespace command

namespace control {
constexpr Byte noFlow = 1;
constexpr Byte softwareFlow = 2;
constexpr Byte hardwareFlow = 3;
constexpr Byte breakOn = 5;
constexpr Byte breakOff = 6;
constexpr Byte dtrOn = 8;
constexpr Byte dtrOff = 9;
constexpr Byte rtsOn = 11;
constexpr Byte rtsOff = 12;
}  // namespace control

constexpr Byte breakDetected = 0x10;
constexpr Byte framingOrParityError = 0x0C;
constexpr Duration answerTimeout = 3s;

std::string formatPartName(Byte which) {
    constexpr std::array names{"speed", "number of data bits", "parity", "number of stop bits"};
    return names[which - command::baudRate];
}

}  // namespace

Rfc2217Wire::Rfc2217Wire(std::unique_ptr<Wire> carrier, const Settings& settings, Clock& clock)
    : TelnetWire(std::move(carrier), settings, clock), answerTimer_(clock), break_(clock) {}

void Rfc2217Wire::carrierUp() {
    state_ = State::Negotiating;
    suspended_ = withheld_ = signatureSent_ = false;
    modemState_.reset();
    asked_.clear();
    // Binary first, so that it is settled by the time that the line comes up.
    for (const Byte option : {binary, suppressGoAhead}) {
        offer(option);
        request(option);
    }
    offer(comPort);
    answerTimer_.start(answerTimeout, [this] { refused(); });
}

void Rfc2217Wire::carrierDown(const std::string& reason) {
    state_ = State::Down;
    answerTimer_.stop();
    user().wireDown(reason);
}

void Rfc2217Wire::close() {
    endBreak();
    state_ = State::Down;
    answerTimer_.stop();
    TelnetWire::close();
}

void Rfc2217Wire::comeUp() {
    if (state_ != State::Negotiating) return;
    state_ = State::Plain;
    user().wireUp();
}

void Rfc2217Wire::refused() {
    answerTimer_.stop();
    comeUp();
    state_ = State::Plain;
    modemState_.reset();
    asked_.clear();
    suspend(false);
    user().wireReport("the server does not speak RFC 2217, so its port keeps its own settings");
}

void Rfc2217Wire::dataReceived(ByteSpan characters) {
    comeUp();
    user().wireData(characters);
}

bool Rfc2217Wire::willDo(Byte option) const {
    return option == comPort || TelnetWire::willDo(option);
}

void Rfc2217Wire::answered(Byte option, bool agreed) {
    if (option != comPort) return;
    if (!agreed) {
        refused();
        return;
    }
    answerTimer_.stop();
    comeUp();
    state_ = State::Controlled;
    sendSettings();
}

void Rfc2217Wire::sendSettings() {
    sendFormat();
    const Byte flow = settings().is("flow", "software") ? control::softwareFlow : control::noFlow;
    set(command::control, {settings().is("flow", "hardware") ? control::hardwareFlow : flow});
    sendSignals();
    set(command::lineStateMask, {breakDetected | framingOrParityError});
    set(command::modemStateMask, {0xFF});
}

void Rfc2217Wire::subnegotiated(ByteSpan body) {
    if (body.size() < 2 || body[0] != comPort) return;
    const auto which = static_cast<Byte>(body[1] - 100);
    const ByteSpan value = body.subspan(2);
    if (which == command::suspend || which == command::resume) {
        suspend(which == command::suspend);
    } else if (value.empty()) {
        // With no text, the server asks for ours. It may answer that with no text again.
        if (which == command::signature && !std::exchange(signatureSent_, true)) {
            const ByteSpan name = asBytes("Multidrop");
            set(command::signature, {name.begin(), name.end()});
        }
    } else if (which == command::modemState) {
        modemState_ = value[0];
        if (settings().is("modem-signals", "use")) user().wireEvent(LineEvent::Signals);
    } else if (which == command::lineState && (value[0] & breakDetected) != 0) {
        user().wireEvent(LineEvent::Break);
    } else if (which == command::lineState && (value[0] & framingOrParityError) != 0) {
        user().wireEvent(LineEvent::Damaged);
    } else {
        confirm(which, value);
    }
}

// Section 5: neither data nor commands are sent meanwhile.
void Rfc2217Wire::suspend(bool suspended) {
    suspended_ = suspended;
    if (suspended) return;
    if (std::exchange(withheld_, false)) {
        sendSettings();
        if (!break_.running()) set(command::control, {control::breakOff});
    }
    user().wireWritable();
}

// The server answers each command with the value that its port then has.
void Rfc2217Wire::confirm(Byte command, ByteSpan value) {
    const auto asked = asked_.find(command);
    if (asked == asked_.end()) return;
    const bool taken = std::ranges::equal(asked->second.value, value);
    if (!taken && --asked->second.unanswered > 0) return;
    asked_.erase(asked);
    if (asked_.empty()) answerTimer_.stop();
    if (!taken) user().wireReport("the server's port refused the " + formatPartName(command));
}

// ser2net does not answer a command that fails.
void Rfc2217Wire::reportUnconfirmed() {
    std::vector<std::string> parts;
    for (const auto& asked : std::exchange(asked_, {}))
        parts.push_back(formatPartName(asked.first));
    user().wireReport("the server has not confirmed its port's " + join(parts));
}

void Rfc2217Wire::set(Byte command, Bytes value) {
    if (state_ != State::Controlled) return;
    if (suspended_) {
        withheld_ = true;
        return;
    }
    if (command >= command::baudRate && command <= command::stopSize) {
        asked_[command].value = value;
        ++asked_[command].unanswered;
        answerTimer_.start(answerTimeout, [this] { reportUnconfirmed(); });
    }
    value.insert(value.begin(), {comPort, command});
    subnegotiate(value);
}

void Rfc2217Wire::sendFormat() {
    if (const auto baud = static_cast<std::uint32_t>(format_.baud); baud > 0) {
        set(command::baudRate, {static_cast<Byte>(baud >> 24U), static_cast<Byte>(baud >> 16U),
                                static_cast<Byte>(baud >> 8U), static_cast<Byte>(baud)});
    }
    constexpr std::array<Byte, 3> parities{1, 3, 2};  // none, even, odd
    set(command::dataSize, {static_cast<Byte>(format_.dataBits)});
    set(command::parity, {parities[static_cast<int>(format_.parity)]});
    set(command::stopSize, {static_cast<Byte>(format_.stopBits)});
}

void Rfc2217Wire::sendSignals() {
    set(command::control, {dtr_ ? control::dtrOn : control::dtrOff});
    if (settings().is("flow", "hardware")) return;
    set(command::control, {rts_ ? control::rtsOn : control::rtsOff});
}

void Rfc2217Wire::write(ByteSpan characters) {
    endBreak();
    TelnetWire::write(characters);
}

std::size_t Rfc2217Wire::backlog() const {
    return suspended_ ? std::numeric_limits<std::size_t>::max() : TelnetWire::backlog();
}

void Rfc2217Wire::sendBreak(Duration length) {
    if (state_ != State::Controlled) {
        TelnetWire::sendBreak(length);
        return;
    }
    set(command::control, {control::breakOn});
    break_.start(length, [this] { set(command::control, {control::breakOff}); });
}

void Rfc2217Wire::endBreak() {
    if (break_.running()) set(command::control, {control::breakOff});
    break_.stop();
}

void Rfc2217Wire::setFormat(const LineFormat& format) {
    format_ = format;
    sendFormat();
}

void Rfc2217Wire::setSignal(ModemSignal which, bool on) {
    if (std::exchange(which == ModemSignal::Dtr ? dtr_ : rts_, on) != on) sendSignals();
}

std::optional<bool> Rfc2217Wire::signal(ModemSignal which) const {
    if (!modemState_ || !settings().is("modem-signals", "use")) return std::nullopt;
    switch (which) {
    case ModemSignal::Dtr: return dtr_;
    case ModemSignal::Rts: return rts_;
    case ModemSignal::Cts: return (*modemState_ & 0x10U) != 0;
    case ModemSignal::Dsr: return (*modemState_ & 0x20U) != 0;
    case ModemSignal::Ring: return (*modemState_ & 0x40U) != 0;
    case ModemSignal::Carrier: break;
    }
    return (*modemState_ & 0x80U) != 0;
}

}  // namespace multidrop
