#pragma once

#include "core/device/clock.h"
#include "core/device/host.h"
#include "core/hosts/bridge/pager.h"
#include "core/hosts/bridge/plain_text.h"
#include "core/hosts/polling/dialogue.h"

namespace multidrop::bridge {

// Joins one terminal to the line-mode host, over a call of its own.
class Relay final : public polling::Dialogue, private Endpoint {
public:
    Relay(const HostContext& context, polling::Display& display);

    void message(polled::TextView text) override;
    void refuse(const std::string& why) override;
    bool hasOutput() const override;
    polling::Screenful takeOutput() override;

private:
    enum class State { Dialling, Connected, Ended };

    void receive(ByteSpan characters) override;
    void lineChanged(LineEvent event) override;

    void dial();
    void ended();
    void holdHostIfBehind();
    void command(std::string_view line);
    void sendLines(std::string text);
    // Whether the host is taking what is sent. If it is not, the operator is told.
    bool hostIsReading();
    void show(Byte received);
    void say(const std::string& notice);
    void awaitAnswer();

    HostContext context_;
    polling::Display& display_;
    Pager pager_;
    PlainText plainText_;
    State state_ = State::Dialling;
    std::string echo_;  // what the host has yet to send back
    bool replyOwed_ = true;
    Duration waitingSince_{};
    Duration heardAt_{};
    std::unique_ptr<Transmitter> line_;  // null after %%BYE
};

}  // namespace multidrop::bridge
