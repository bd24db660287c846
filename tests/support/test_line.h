#pragma once

#include <string>
#include <utility>
#include <vector>

#include "core/device/clock.h"
#include "core/device/transmitter.h"

namespace multidrop {

// A line on which the test is the far end.
class TestLine : public Transmitter {
public:
    explicit TestLine(Clock& clock) : drain_(clock) {}

    void connect(Endpoint& endpoint) {
        endpoint_ = &endpoint;
        up_ = true;
        endpoint.lineChanged(LineEvent::Connected);
    }
    Bytes takeSent() { return std::exchange(sent, {}); }

    void send(ByteSpan characters) override {
        if (!up_) return;
        sent.insert(sent.end(), characters.begin(), characters.end());
        drain_.start(0us, [this] { endpoint_->lineChanged(LineEvent::Drained); });
    }
    void sendBreak(Duration /*length*/) override {
        ++breaks;
        send({});
    }
    void discardOutput() override {}
    void holdInput(bool hold) override { held = hold; }
    void setFormat(const LineFormat& wanted) override { format = wanted; }
    void setSignal(ModemSignal /*which*/, bool /*on*/) override {}
    void dial() override {}
    void hangUp() override {
        if (!std::exchange(up_, false)) return;
        drain_.start(0us, [this] { endpoint_->lineChanged(LineEvent::Disconnected); });
    }
    void report(const std::string& message) override { reports.push_back(message); }
    LineTraits traits() const override { return {.scripted = true}; }
    bool connected() const override { return up_; }
    bool signal(ModemSignal which) const override { return up_ && which != ModemSignal::Ring; }
    std::size_t queued() const override { return 0; }

    Bytes sent;
    int breaks = 0;
    bool held = false;
    LineFormat format;
    std::vector<std::string> reports;

private:
    Timer drain_;
    Endpoint* endpoint_ = nullptr;
    bool up_ = false;
};

}  // namespace multidrop
