#include "core/line/replay_wire.h"

#include <algorithm>

namespace multidrop {
namespace {

bool isFromTerminal(const Recording::Entry& entry) {
    return entry.direction == Direction::FromTerminal;
}

bool matches(char16_t recorded, int heard) {
    return recorded == Recording::masked || recorded == heard;
}

}  // namespace

ReplayWire::ReplayWire(Recording recording, Clock& clock)
    : recording_(std::move(recording)), poll_(clock) {
    for (const Entry& entry : recording_.entries) {
        if (entry.idle && isFromTerminal(entry)) idleAnswers_.insert(entry.characters);
    }
}

void ReplayWire::open() {
    if (next_ == recording_.entries.size() || !failure_.empty()) next_ = 0;
    up_ = true;
    endTold_ = echoes_ = false;
    user().wireUp();
    play();
}

void ReplayWire::close() {
    if (!std::exchange(up_, false)) return;
    poll_.stop();
    heard_.clear();
    const auto& entries = recording_.entries;
    while (next_ < entries.size() && entries[next_++].what != Traffic::What::Disconnect) {
    }
}

void ReplayWire::write(ByteSpan characters) {
    heard_.insert(heard_.end(), characters.begin(), characters.end());
    play();
}

void ReplayWire::setReading(bool reading) {
    reading_ = reading;
    if (reading) poll_.start(0us, [this] { play(); });
}

void ReplayWire::sendBreak(Duration /*length*/) {
    heard_.push_back(breakHeard);
    play();
}

void ReplayWire::play() {
    while (up_ && next_ < recording_.entries.size()) {
        const Entry& entry = recording_.entries[next_];
        if (isFromTerminal(entry)) {
            if (heard_.empty() || !hear(entry)) return;
        } else {
            if (!reading_) return;
            ++next_;
            sendToTerminal(entry);
        }
    }
    if (up_ && !heard_.empty() && !std::exchange(endTold_, true)) {
        user().wireReport(recording_.file + ": the recording has ended");
    }
    heard_.clear();
}

void ReplayWire::sendToTerminal(const Entry& entry) {
    if (entry.what == Traffic::What::Break) user().wireEvent(LineEvent::Break);
    if (entry.what == Traffic::What::EchoOn) echoes_ = true;
    if (entry.what == Traffic::What::EchoOff) echoes_ = false;
    if (entry.what == Traffic::What::Disconnect) end("the recorded host hung up");
    Bytes characters;
    for (const char16_t character : entry.characters) {
        characters.push_back(static_cast<Byte>(character == Recording::masked ? u'*' : character));
    }
    if (!characters.empty()) user().wireData(characters);
}

// Says whether there is more to do at once.
bool ReplayWire::hear(const Entry& entry) {
    if (entry.what == Traffic::What::Break && heard_.front() == breakHeard) {
        consume(1);
        ++next_;
        return true;
    }
    const Fit found = entry.characters.empty() ? Fit::Differs : fit(entry.characters);
    if (found == Fit::SoFar) return false;
    if (found == Fit::Whole) {
        consume(entry.characters.size());
        ++next_;
        return true;
    }
    const auto& entries = recording_.entries;
    if (entry.idle) {
        const auto real =
            std::find_if_not(entries.begin() + static_cast<long>(next_), entries.end(),
                             [](const Entry& later) { return later.idle; });
        if (real == entries.end() || isFromTerminal(*real)) {
            next_ = real - entries.begin();
            return true;
        }
    } else if (next_ > 0 && entries[next_ - 1].idle && !isFromTerminal(entries[next_ - 1]) &&
               hearIdleAnswer()) {
        return false;
    }
    differ(entry);
    return false;
}

bool ReplayWire::hearIdleAnswer() {
    for (const Pattern& answer : idleAnswers_) {
        const Fit found = fit(answer);
        if (found == Fit::Differs) continue;
        if (found == Fit::Whole) {
            consume(answer.size());
            --next_;
            poll_.start(50ms, [this] { play(); });
        }
        return true;
    }
    return false;
}

ReplayWire::Fit ReplayWire::fit(const Pattern& pattern) const {
    for (std::size_t i = 0; i < std::min(pattern.size(), heard_.size()); ++i) {
        if (!matches(pattern[i], heard_[i])) return Fit::Differs;
    }
    return heard_.size() < pattern.size() ? Fit::SoFar : Fit::Whole;
}

void ReplayWire::consume(std::size_t count) {
    heard_.erase(heard_.begin(), heard_.begin() + static_cast<long>(count));
}

void ReplayWire::differ(const Entry& entry) {
    const Pattern& pattern = entry.characters;
    std::size_t i = 0;
    while (i < pattern.size() && matches(pattern[i], heard_[i])) ++i;
    const std::string sent =
        heard_[i] == breakHeard ? "a break" : toHex(static_cast<Byte>(heard_[i]));
    std::string recorded = entry.what == Traffic::What::Break ? "a break" : "a disconnect";
    if (!pattern.empty()) {
        recorded = toHex(static_cast<Byte>(pattern[i])) + " (byte " + std::to_string(i + 1) + ")";
    }
    failure_ = recording_.file + ":" + std::to_string(entry.line) + ": the terminal sent " + sent +
               " where the recording has " + recorded;
    end(failure_);
}

void ReplayWire::end(const std::string& reason) {
    up_ = false;
    poll_.stop();
    heard_.clear();
    user().wireDown(reason);
}

}  // namespace multidrop
