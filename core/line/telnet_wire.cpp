#include "core/line/telnet_wire.h"

namespace multidrop {
namespace {

namespace code {
constexpr Byte is = 0;
constexpr Byte send = 1;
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

constexpr std::size_t maxSubnegotiation = 1U << 14U;
constexpr std::size_t maxUnsentAnswers = 1U << 20U;

}  // namespace

TelnetWire::TelnetWire(std::unique_ptr<Wire> carrier, const Settings& settings, Clock& clock)
    : carrier_(std::move(carrier)), settings_(settings), bareCr_(clock) {
    carrier_->setUser(*this);
}

void TelnetWire::open() {
    carrier_->open();
}

void TelnetWire::close() {
    endBareCr();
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
    if (afterCr) bareCr_.start(120ms, [this] { transmit(Bytes{0}); });
    transmit(escaped);
}

void TelnetWire::closeOutput() {
    endBareCr();
    carrier_->closeOutput();
}

void TelnetWire::endBareCr() {
    if (bareCr_.running()) transmit(Bytes{0});
    bareCr_.stop();
}

void TelnetWire::transmit(ByteSpan bytes) {
    if (answers_) {
        answers_->insert(answers_->end(), bytes.begin(), bytes.end());
    } else {
        carrier_->write(bytes);
    }
}

void TelnetWire::setReading(bool reading) {
    reading_ = reading;
    regulate();
}

// A server that floods us with options and reads none of the answers is made to wait.
void TelnetWire::regulate() {
    carrier_->setReading(reading_ && carrier_->backlog() < maxUnsentAnswers);
}

void TelnetWire::sendBreak(Duration /*length*/) {
    command({code::iac, code::brk});
}

// The NUL goes first: after WILL BINARY it would be data.
void TelnetWire::command(const Bytes& bytes) {
    endBareCr();
    transmit(bytes);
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
    command(bytes);
}

void TelnetWire::wireUp() {
    state_ = State::Data;
    afterCr_ = false;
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
    answers_.emplace();
    for (const Byte byte : characters) take(byte);
    deliver();
    const Bytes answers = *std::exchange(answers_, std::nullopt);
    if (!answers.empty()) transmit(answers);
    regulate();
}

void TelnetWire::deliver() {
    if (!data_.empty()) dataReceived(data_);
    data_.clear();
}

void TelnetWire::take(Byte byte) {
    switch (std::exchange(state_, State::Data)) {
    case State::Data:
        if (byte == code::iac) {
            state_ = State::Command;
        } else {
            takeData(byte);
        }
        break;
    case State::Command: takeCommand(byte); break;
    case State::Option: negotiate(byte); break;
    case State::Subnegotiation:
        if (byte == code::iac) {
            state_ = State::SubnegotiationCommand;
        } else {
            takeParameter(byte);
        }
        break;
    case State::SubnegotiationCommand:
        if (byte == code::iac) {
            takeParameter(byte);
        } else if (byte == code::se) {
            deliver();
            takeSubnegotiation();
        } else {
            takeCommand(byte);
        }
        break;
    }
}

void TelnetWire::takeData(Byte byte) {
    const bool text = !theirs_.on[binary];
    const bool padding = std::exchange(afterCr_, text && byte == '\r') && text && byte == 0;
    if (!padding) data_.push_back(byte);
}

// One that never ends must not swallow the session.
void TelnetWire::takeParameter(Byte byte) {
    body_.push_back(byte);
    if (body_.size() <= maxSubnegotiation) {
        state_ = State::Subnegotiation;
    } else {
        user().wireReport("a telnet subnegotiation has no end, so what follows is taken as data");
    }
}

// RFC 1091: a server that asks again gets the same name, which tells it that there is no other.
void TelnetWire::takeSubnegotiation() {
    if (!ours_.on[terminalType] || body_ != Bytes{terminalType, code::send}) {
        return subnegotiated(body_);
    }
    Bytes answer{terminalType, code::is};
    for (const Byte letter : asBytes(settings_.text("terminal-type"))) answer.push_back(letter);
    subnegotiate(answer);
}

void TelnetWire::takeCommand(Byte command) {
    if (command == code::iac) {
        takeData(command);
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
    const bool agreed = wanted && (willDo(option) || option == (aboutUs ? terminalType : echo));
    side.on[option] = agreed;
    if (!proposed) {
        const Byte yes = aboutUs ? code::will : code::doIt;
        const Byte no = aboutUs ? code::wont : code::dont;
        command({code::iac, agreed ? yes : no, option});
    }
    if (aboutUs) answered(option, agreed);
}

}  // namespace multidrop
