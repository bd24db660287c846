#include "core/line/port.h"

#include <algorithm>
#include <utility>

#include "core/line/line.h"

namespace multidrop {

Port::Port(Line& line, Clock& clock) : line_(line), dialling_(clock) {
    line_.ports_.push_back(this);
}

Port::~Port() {
    unplug();
}

void Port::unplug() {
    if (!std::exchange(plugged_, false)) return;
    dialling_.stop();
    std::erase(line_.ports_, this);
    if (holding_) line_.in_.resume();
}

void Port::plugIn() {
    if (!std::exchange(plugged_, true)) line_.ports_.push_back(this);
}

void Port::moveFirst() {
    const auto place = std::ranges::find(line_.ports_, this);
    std::rotate(line_.ports_.begin(), place, std::next(place));
}

void Port::attach(Endpoint& endpoint) {
    endpoint_ = &endpoint;
    if (connected()) tell(LineEvent::Connected);
}

void Port::send(ByteSpan characters) {
    sending_ = connected();
    if (sending_) line_.send(characters);
}

void Port::sendBreak(Duration length) {
    sending_ = connected();
    if (sending_) line_.sendBreak(length);
}

void Port::discardOutput() {
    if (!plugged_) return;
    line_.out_.clear();
    line_.out_.resume();
}

void Port::holdInput(bool held) {
    if (std::exchange(holding_, held) && !held) line_.in_.resume();
}

void Port::setFormat(const LineFormat& format) {
    if (first()) line_.setFormat(format);
}

void Port::setSignal(ModemSignal which, bool on) {
    if (first() && line_.wire_) line_.wire_->setSignal(which, on);
}

void Port::dial() {
    if (plugged_) dialling_.start(0us, [this] { line_.open(); });
}

void Port::hangUp() {
    dialling_.stop();
    if (plugged_) line_.hangUp();
}

void Port::report(const std::string& message) {
    if (plugged_) line_.wireReport(message);
}

void Port::advise(const Advice& advice) {
    if (plugged_) line_.advise(advice);
}

LineTraits Port::traits() const {
    return line_.traitsForEndpoints();
}

bool Port::connected() const {
    return plugged_ && line_.state() == Line::State::Up;
}

bool Port::signal(ModemSignal which) const {
    return connected() && line_.wire_->signal(which).value_or(which != ModemSignal::Ring);
}

std::size_t Port::queued() const {
    return line_.out_.size();
}

bool Port::farEndEchoes() const {
    return connected() && line_.wire_->farEndEchoes();
}

Clock& Port::timeOutClock(Clock& /*own*/) const {
    return line_.clock();
}

bool Port::first() const {
    return plugged_ && line_.ports_.front() == this;
}

void Port::receive(ByteSpan characters) {
    if (endpoint_ != nullptr && !characters.empty()) endpoint_->receive(characters);
}

void Port::tell(LineEvent event) {
    if (event == LineEvent::Disconnected) sending_ = false;
    if (endpoint_ != nullptr) endpoint_->lineChanged(event);
}

void Port::drained() {
    if (std::exchange(sending_, false)) tell(LineEvent::Drained);
}

}  // namespace multidrop
