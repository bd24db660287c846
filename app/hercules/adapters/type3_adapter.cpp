#include "app/hercules/adapters/type3_adapter.h"

#include <algorithm>
#include <utility>

namespace multidrop::hercules {
namespace {

// The 2701's own sense bits. Their values are those of IBM's other 270x adapters.
constexpr Byte lostDataSense = 0x02;
constexpr Byte timeoutSense = 0x01;

// Several times the longest message. What follows is thrown away, which spoils the response.
constexpr std::size_t maxHeard = 8192;
// A terminal that never stops, and never falls silent, holds a CCW for this long.
constexpr Duration maxReadTime = 60s;

// USASCII-8 (the 2265's Table 11) moves the code's top two bits up, and repeats the top one.
constexpr Byte toStorage(char code) {
    return static_cast<Byte>((code & 0x60) << 1 | (code & 0x40) >> 1 | (code & 0x1F));
}
constexpr char toLine(Byte stored) {
    return static_cast<char>((stored & 0xC0) >> 1 | (stored & 0x1F));
}

}  // namespace

void Type3Adapter::execute(Byte /*unit*/, const Ccw& ccw, Done done) {
    ccw_ = ccw;
    done_ = std::move(done);
    const Command command{ccw.command};
    if (command != Command::Sense && command != Command::NoOperation && !ccw.continues) sense_ = 0;
    switch (command) {
    case Command::Write: return write();
    case Command::Read:
    case Command::ReadClear: return beginRead();
    case Command::NoOperation: return finish({.residual = ccw.data.size()});
    case Command::Break: return finish({});
    case Command::Sense:
        if (ccw.continues || ccw.data.empty()) return finish({.residual = ccw.data.size()});
        ccw.data[0] = sense_;
        return finish({.residual = ccw.data.size() - 1});
    }
    sense_ = sense::commandReject;
    finish({status::done | status::unitCheck, ccw.data.size()});
}

void Type3Adapter::write() {
    // The line is half duplex, so what came before this write answers nothing.
    heard_.clear();
    Bytes line;
    for (const Byte stored : ccw_.data) {
        const char code = toLine(stored);
        line.push_back(withEvenParity(static_cast<Byte>(code)));
        lastBlock_ = 0;
        if (code == polled::eot || code == polled::soh) {
            sending_.reset();
        } else if (!sending_) {
            if (code == polled::stx) sending_.emplace();
        } else if (code != polled::etx) {
            *sending_ += code;
        } else {
            line.push_back(withEvenParity(static_cast<Byte>(polled::lrcOf(*sending_))));
            lastBlock_ = sending_->size() + 3;
            sending_.reset();
        }
    }
    link_.send(line);
    finish({});
}

void Type3Adapter::beginRead() {
    stored_ = 0;
    sending_.reset();
    if (!ccw_.continues) response_ = {};
    // A write ends at once, long before a terminal at its own pace has taken the text.
    silence_.start(timeout_ + polled::characterTime(1200) * static_cast<long>(lastBlock_),
                   [this] { timedOut(); });
    deadline_.start(maxReadTime, [this] { timedOut(); });
    readHeard();
}

void Type3Adapter::receive(ByteSpan bytes) {
    const ByteSpan kept = bytes.first(std::min(bytes.size(), maxHeard - heard_.size()));
    heard_.insert(heard_.end(), kept.begin(), kept.end());
    if (!done_ || bytes.empty()) return;
    silence_.start(timeout_, [this] { timedOut(); });
    readHeard();
}

void Type3Adapter::readHeard() {
    using enum Response::State;
    while (response_.state != Over) {
        // The LRC takes no room in storage, so it is awaited even when ETX has filled the count.
        if (stored_ == ccw_.data.size() && response_.state != AwaitingLrc) {
            if (!ccw_.chainsData) endResponse(status::unitCheck, lostDataSense);
            break;
        }
        if (heard_.empty()) return;
        take(heard_.front());
        heard_.pop_front();
    }
    finishRead();
}

void Type3Adapter::take(Byte received) {
    using enum Response::State;
    const auto code = static_cast<char>(received & 0x7FU);
    response_.hasParity = response_.hasParity || received > 0x7F;
    response_.oddParity = response_.oddParity || withEvenParity(received) != received;
    if (response_.state == AwaitingLrc) {
        Byte errors = code == polled::lrcOf(response_.text) ? Byte{0} : sense::dataCheck;
        if (response_.text.find(polled::can) != polled::Text::npos) errors |= sense::equipmentCheck;
        return endResponse(0, errors);
    }
    ccw_.data[stored_++] = toStorage(code);
    if (response_.state == BeforeText) {
        takeControl(code);
    } else if (code == polled::etx) {
        response_.state = AwaitingLrc;
    } else {
        response_.text += code;
    }
}

// Anything else that comes before STX is noise: it is stored, and the read goes on.
void Type3Adapter::takeControl(char code) {
    if (code == polled::stx) response_.state = Response::State::InText;
    if (code == polled::ack) endResponse(0);
    if (code == polled::eot) endResponse(status::unitException);
    if (code == polled::nak && lastBlock_ == 0) endResponse(status::unitException);
    // A NAK to text, or an ETX whose STX was lost.
    if ((code == polled::nak && lastBlock_ > 0) || code == polled::etx)
        endResponse(0, sense::dataCheck);
}

void Type3Adapter::endResponse(Byte extraStatus, Byte senseBits) {
    response_.state = Response::State::Over;
    // Read Clear only waits for the line to fall quiet.
    if (Command{ccw_.command} == Command::ReadClear) return;
    // On TCP a terminal sends no parity bit unless it is told to. One that does shows it in STX.
    if (response_.hasParity && response_.oddParity) senseBits |= sense::dataCheck;
    sense_ = senseBits;
    response_.status = status::done | (senseBits != 0 ? status::unitCheck : extraStatus);
}

void Type3Adapter::timedOut() {
    endResponse(status::unitCheck, timeoutSense);
    finishRead();
}

void Type3Adapter::finishRead() {
    const std::size_t residual = ccw_.data.size() - stored_;
    // A channel chains data as soon as the count is used up, so the ending is the next CCW's.
    if (residual == 0 && ccw_.chainsData) return finish({});
    finish({response_.status, residual, (sense_ & lostDataSense) != 0});
}

void Type3Adapter::finish(const Ending& ending) {
    silence_.stop();
    deadline_.stop();
    std::exchange(done_, {})(ending);
}

void Type3Adapter::halt(Byte /*unit*/) {
    if (!done_) return;
    response_.state = Response::State::Over;
    finishRead();
}

void Type3Adapter::reset(Byte unit) {
    halt(unit);
    heard_.clear();
    sending_.reset();
    sense_ = 0;
}

std::string Type3Adapter::state(Byte /*unit*/) const {
    return done_ ? "reading" : "idle";
}

}  // namespace multidrop::hercules
