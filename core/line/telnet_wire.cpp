#include "core/line/telnet_wire.h"

namespace multidrop {
namespace {

namespace code {
constexpr Byte se = 240;
constexpr Byte brk = 243;
constexpr Byte ip = 244;
constexpr Byte sb = 250;
constexpr Byte will = 251;
constexpr Byte wont = 252;
constexpr Byte doIt = 253;
constexpr Byte dont = 254;
constexpr Byte iac = 255;
}  // namespace code

constexpr std::size_t longestSubnegotiation = 256;
constexpr std::size_t mostUnanswered = 1U << 20U;

}  // namespace

TelnetWire::TelnetWire(std::unique_ptr<Wire> carrier, Clock& clock)
    : carrier_(std::move(carrier)), bareCr_(clock) {
    carrier_->setUser(*this);
}

void TelnetWire::open() {
    carrier_->open();
}

void TelnetWire::close() {
    bareCr_.stop();
    carrier_->close();
}

// Outside binary mode a CR is followed by LF or NUL. On a paced line the LF comes a character
// later, so the NUL waits longer than the slowest character takes.
void TelnetWire::write(ByteSpan characters) {
    if (characters.empty()) return;
    Bytes escaped;
    bool afterCr = bareCr_.running();
    bareCr_.stop();
    for (const Byte character : characters) {
        if (afterCr && character != '\n') escaped.push_back(0);
        if (character == code::iac) escaped.push_back(code::iac);
        escaped.push_back(character);
        afterCr = character == '\r' && !ours_.on[binary];
    }
    if (afterCr) bareCr_.start(120ms, [this] { carrier_->write(Bytes{0}); });
    carrier_->write(escaped);
}

void TelnetWire::setReading(bool reading) {
    reading_ = reading;
    regulate();
}

// A server that floods us with options and reads none of the answers is made to wait.
void TelnetWire::regulate() {
    carrier_->setReading(reading_ && carrier_->backlog() < mostUnanswered);
}

void TelnetWire::sendBreak(Duration /*length*/) {
    command({code::iac, code::brk});
}

void TelnetWire::command(std::initializer_list<Byte> bytes) {
    carrier_->write(ByteSpan(bytes.begin(), bytes.size()));
}

void TelnetWire::offer(Byte option) {
    ours_.proposed[option] = true;
    command({code::iac, code::will, option});
}

void TelnetWire::request(Byte option) {
    theirs_.proposed[option] = true;
    command({code::iac, code::doIt, option});
}

void TelnetWire::subnegotiate(ByteSpan body) {
    Bytes bytes{code::iac, code::sb};
    for (const Byte byte : body) {
        if (byte == code::iac) bytes.push_back(code::iac);
        bytes.push_back(byte);
    }
    bytes.push_back(code::iac);
    bytes.push_back(code::se);
    carrier_->write(bytes);
}

void TelnetWire::wireUp() {
    state_ = State::Data;
    ours_ = theirs_ = {};
    carrierUp();
}

void TelnetWire::wireDown(const std::string& reason) {
    bareCr_.stop();
    carrierDown(reason);
}

void TelnetWire::wireWritable() {
    regulate();
    user().wireWritable();
}

void TelnetWire::wireData(ByteSpan characters) {
    for (const Byte byte : characters) take(byte);
    deliver();
    regulate();
}

void TelnetWire::deliver() {
    if (!data_.empty()) dataReceived(data_);
    data_.clear();
}

void TelnetWire::take(Byte byte) {
    switch (const State state = std::exchange(state_, State::Data)) {
    case State::AfterCr:
    case State::Data:
        if (byte == code::iac) {
            state_ = State::Command;
        } else if (byte != 0 || state == State::Data) {
            data_.push_back(byte);
            if (byte == '\r' && !theirs_.on[binary]) state_ = State::AfterCr;
        }
        break;
    case State::Command: takeCommand(byte); break;
    case State::Option: negotiate(byte); break;
    case State::Subnegotiation:
        state_ = byte == code::iac ? State::SubnegotiationCommand : State::Subnegotiation;
        if (byte != code::iac) body_.push_back(byte);
        // One that never ends must not swallow the session.
        if (body_.size() > longestSubnegotiation) state_ = State::Data;
        break;
    case State::SubnegotiationCommand:
        if (byte == code::iac && body_.size() < longestSubnegotiation) {
            body_.push_back(byte);
            state_ = State::Subnegotiation;
        } else if (byte == code::se) {
            deliver();
            subnegotiated(body_);
        } else {
            takeCommand(byte);
        }
        break;
    }
}

void TelnetWire::takeCommand(Byte command) {
    if (command == code::iac) {
        data_.push_back(command);
    } else if (command >= code::will) {
        verb_ = command;
        state_ = State::Option;
    } else if (command == code::sb) {
        body_.clear();
        state_ = State::Subnegotiation;
    } else if (command == code::brk || command == code::ip) {
        deliver();
        user().wireEvent(LineEvent::Break);
    }
}

// Only a change is answered, and never an answer, so that the two ends cannot loop.
void TelnetWire::negotiate(Byte option) {
    const bool aboutUs = verb_ == code::doIt || verb_ == code::dont;
    const bool wanted = verb_ == code::doIt || verb_ == code::will;
    Side& side = aboutUs ? ours_ : theirs_;
    const bool proposed = side.proposed[option];
    side.proposed[option] = false;
    if (!proposed && side.on[option] == wanted) return;
    const bool agreed = wanted && (willDo(option) || (!aboutUs && option == echo));
    side.on[option] = agreed;
    if (!proposed) {
        const Byte yes = aboutUs ? code::will : code::doIt;
        const Byte no = aboutUs ? code::wont : code::dont;
        command({code::iac, agreed ? yes : no, option});
    }
    if (aboutUs) answered(option, agreed);
}

}  // namespace multidrop
