#include "core/line/line.h"

#include <algorithm>

#include "core/line/line_settings.h"
#include "core/line/port.h"
#include "core/line/trace.h"

namespace multidrop {
namespace {

constexpr std::size_t maxQueuedOutput = 1U << 20U;
constexpr std::size_t maxQueuedInput = 1U << 16U;
constexpr std::size_t maxBacklog = 1U << 16U;
// A flood is taken in small turns, between which its answers leave and a window is served.
constexpr std::size_t receivingTurn = 1024;
constexpr Duration longestBackOff = 30s;

}  // namespace

Line::Line(Clock& clock, const Settings& settings, Direction sends)
    : clock_(clock),
      settings_(settings),
      sends_(sends),
      tap_(clock),
      aimed_(tap_),
      out_(clock, Faults::Way::Sent, towardsWire()),
      in_(clock, Faults::Way::Received, towardsPorts()),
      reports_(clock),
      retry_(clock) {}

Line::~Line() = default;

PacedQueue::Outlet Line::towardsWire() {
    return {.characterTime = [this] { return pacedCharacterTime(); },
            .blocked = [this] { return wireIsUp_ && wire_->backlog() >= maxBacklog; },
            .deliver =
                [this](ByteSpan queued, ByteSpan delivered) {
                    if (!wireIsUp_) return;
                    sentCount_ += queued.size();
                    noteEcho();
                    if (aimed_.active() && std::ranges::equal(queued, delivered)) {
                        return wire_->write(aimed_.pass(sends_, queued));
                    }
                    tap_.characters(sends_, queued);
                    wire_->write(delivered);
                },
            .emptied =
                [this] {
                    overflowed_ = false;
                    for (Port* port : ports_) port->drained();
                },
            .faulted = [this](const std::string& fault) { noteFault(sends_, fault); },
            .isFill = [this](Byte next) { return tap_.roleOf(sends_, next) == Role::Fill; },
            .turn = maxQueuedOutput};
}

PacedQueue::Outlet Line::towardsPorts() {
    return {
        .characterTime = [this] { return wire_->pacesInput() ? 0ns : pacedCharacterTime(); },
        .blocked =
            [this] { return state_ == State::Up && std::ranges::any_of(ports_, &Port::holding); },
        .deliver =
            [this](ByteSpan /*queued*/, ByteSpan delivered) {
                Bytes struck;
                if (aimed_.active()) {
                    struck = aimed_.pass(receives(), delivered);
                    delivered = struck;
                } else {
                    tap_.characters(receives(), delivered);
                }
                receivedCount_ += delivered.size();
                for (Port* port : ports_) port->receive(delivered);
                regulate();
            },
        .emptied = [this] { regulate(); },
        .faulted = [this](const std::string& fault) { noteFault(receives(), fault); },
        .isFill = [this](Byte next) { return tap_.roleOf(receives(), next) == Role::Fill; },
        .turn = receivingTurn};
}

std::chrono::nanoseconds Line::pacedCharacterTime() const {
    return settings_.pace() == Pace::Real ? characterTime(format_) : 0ns;
}

void Line::setMotion(Motion motion) {
    out_.setMotion(motion);
    in_.setMotion(motion);
    tap_.setStepped(motion != Motion::Running);
    // The monitor may be closed, and a held line must not pass for a dead host.
    const std::string status = info_.connected + (motion == Motion::Running ? "" : ", and held");
    if (state_ == State::Up && status != status_) setState(State::Up, status);
}

void Line::noteFault(Direction direction, const std::string& fault) {
    tap_.noteFault(direction, "a character from the " + sideName(direction) + " is " + fault);
}

// A replay needs to know this before the terminal sends, since it decides what the terminal shows.
void Line::noteEcho() {
    const bool echoes = wire_->farEndEchoes();
    if (std::exchange(echoNoted_, echoes) == echoes) return;
    tap_.event(echoes ? Traffic::What::EchoOn : Traffic::What::EchoOff, Direction::FromHost,
               echoes ? "the far end echoes" : "the far end no longer echoes");
}

void Line::setWire(std::unique_ptr<Wire> wire, WireInfo info) {
    if (wire_) close();
    wire_ = std::move(wire);
    info_ = std::move(info);
    reading_ = true;
    wire_->setUser(*this);
    format_ = overridden(askedFormat_, settings_);
    wire_->setFormat(format_);
}

void Line::open() {
    if (state_ != State::Down || !wire_) return;
    retry_.stop();
    lost_ = false;
    if (traits().absent) {
        setState(State::Down, "no line");
        return;
    }
    setState(State::Calling, "calling " + info_.address);
    wire_->open();
}

void Line::close() {
    retry_.stop();
    backOff_ = {};
    lastLoss_.clear();
    lost_ = false;
    wire_->close();
    wireIsUp_ = false;
    in_.clear();
    regulate();
    callEnded(sends_, "disconnected", false);
}

void Line::hangUp() {
    if (state_ != State::Up) return;
    // The far end is not reading, so there is nothing to wait for.
    if (out_.size() >= maxQueuedOutput) out_.clear();
    out_.push([this] {
        // Else the far end was first, and its loss is on its way through the other queue.
        if (!std::exchange(wireIsUp_, false)) return;
        for (Port* port : ports_) port->drained();
        in_.clear();
        callEnded(sends_, "hung up", traits().listens);
        wire_->hangUp();
        regulate();
    });
}

void Line::callEnded(Direction by, const std::string& reason, bool stillListening) {
    const bool wasUp = state_ == State::Up;
    out_.clear();
    echoNoted_ = false;
    if (wasUp) tap_.event(Traffic::What::Disconnect, by, reason);
    if (stillListening) {
        setState(State::Listening, "listening on " + listeningOn_);
    } else {
        setState(State::Down, reason);
    }
    if (wasUp) tell(LineEvent::Disconnected);
}

void Line::setFormat(const LineFormat& format) {
    askedFormat_ = format;
    const LineFormat wanted = overridden(format, settings_);
    if (std::exchange(format_, wanted) != wanted && wire_) wire_->setFormat(format_);
}

void Line::send(ByteSpan characters) {
    if (state_ != State::Up) return;
    const std::size_t room = maxQueuedOutput - std::min(out_.size(), maxQueuedOutput);
    if (characters.size() > room && !std::exchange(overflowed_, true)) {
        wireReport("the far end is not reading: characters are being lost");
    }
    out_.push(characters.first(std::min(characters.size(), room)));
}

void Line::sendBreak(Duration length) {
    if (state_ != State::Up || out_.size() >= maxQueuedOutput) return;
    const auto send = [this, length] {
        if (!wireIsUp_) return;
        tap_.event(Traffic::What::Break, sends_, "break");
        wire_->sendBreak(length);
    };
    // A real port cannot send characters during a break, whatever the pace.
    out_.push(send, traits().realPort ? length : settings_.paced(length));
}

void Line::advise(const Advice& advice) {
    if (std::ranges::find(remediesOffered_, advice.remedy) != remediesOffered_.end()) return;
    remediesOffered_.push_back(advice.remedy);
    wireReport(advice.text());
    advised(advice);
}

bool Line::drained() const {
    return out_.idle() && (!wireIsUp_ || wire_->backlog() == 0);
}

void Line::wireListening(const std::string& where) {
    listeningOn_ = where;
    setState(State::Listening, "listening on " + where);
    message(status_);
}

void Line::wireUp() {
    wireIsUp_ = true;
    in_.push([this] {
        backOff_ = {};
        lost_ = false;
        remediesOffered_.clear();
        setState(State::Up,
                 traits().listens ? "answered a call on " + listeningOn_ : info_.connected);
        if (!std::exchange(lastLoss_, {}).empty()) message(status_);
        tap_.event(Traffic::What::Connect, sends_, status_);
        tell(LineEvent::Connected);
    });
}

void Line::wireDown(const std::string& reason) {
    const bool stillListening = std::exchange(wireIsUp_, false) && traits().listens;
    out_.resume();
    in_.push([this, reason, stillListening] {
        const bool wasUp = state_ == State::Up;
        lost_ = !stillListening;
        if (lost_ && settings_.on("reconnect") && !traits().replayed) {
            backOff_ = std::clamp<Duration>(2 * backOff_, 1s, longestBackOff);
            retry_.start(backOff_, [this] { open(); });
        }
        // Tries that fail in the same way are told once.
        if (lost_ && (std::exchange(lastLoss_, reason) != reason || !retrying())) message(reason);
        if (!wasUp) tap_.event(Traffic::What::Note, sends_, reason, Description::Kind::Error);
        callEnded(receives(), reason, stillListening);
        if (stillListening) wire_->hangUp();
    });
}

void Line::wireData(ByteSpan characters) {
    in_.push(characters);
    regulate();
}

void Line::wireEvent(LineEvent event) {
    in_.push([this, event] {
        if (event == LineEvent::Break) tap_.event(Traffic::What::Break, receives(), "break");
        if (event == LineEvent::Damaged) {
            tap_.event(Traffic::What::Note, receives(), "parity or framing error",
                       Description::Kind::Error);
        }
        tell(event);
    });
    regulate();
}

void Line::wireWritable() {
    if (out_.size() > 0) out_.resume();
}

void Line::wireReport(const std::string& fault) {
    tap_.event(Traffic::What::Note, sends_, fault, Description::Kind::Error);
    if (reports_.passes(fault)) message(fault);
}

void Line::setState(State state, std::string status) {
    state_ = state;
    status_ = std::move(status);
    changed();
}

void Line::tell(LineEvent event) {
    for (Port* port : ports_) port->tell(event);
}

void Line::regulate() {
    const bool reading = in_.size() < (reading_ ? maxQueuedInput : maxQueuedInput / 2);
    if (std::exchange(reading_, reading) != reading) wire_->setReading(reading);
}

}  // namespace multidrop
