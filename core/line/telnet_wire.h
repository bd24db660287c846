#pragma once

#include <bitset>
#include <memory>
#include <optional>

#include "core/device/clock.h"
#include "core/device/settings.h"
#include "core/line/wire.h"

namespace multidrop {

// A telnet client (RFC 854) over another wire. It starts no negotiation and waits for none.
// Options go by RFC 1143, less its WANTNO states: this end never asks to turn one off.
class TelnetWire : public Wire, private WireUser {
public:
    // `settings` are the line's, and must outlive the wire.
    TelnetWire(std::unique_ptr<Wire> carrier, const Settings& settings, Clock& clock);

    void open() override;
    void close() override;
    void write(ByteSpan characters) override;
    void closeOutput() override;
    std::size_t backlog() const override { return carrier_->backlog(); }
    void setReading(bool reading) override;
    void sendBreak(Duration length) override;
    bool farEndEchoes() const override { return theirs_.on[echo]; }
    std::optional<int> endStatus() const override { return carrier_->endStatus(); }

protected:
    static constexpr Byte binary = 0;
    static constexpr Byte echo = 1;
    static constexpr Byte suppressGoAhead = 3;
    static constexpr Byte terminalType = 24;

    const Settings& settings() const { return settings_; }

    // Proposes an option for this end, or for the far end.
    void offer(Byte option);
    void request(Byte option);
    void subnegotiate(ByteSpan body);

    virtual void carrierUp() { user().wireUp(); }
    virtual void carrierDown(const std::string& reason) { user().wireDown(reason); }
    virtual void dataReceived(ByteSpan characters) { user().wireData(characters); }
    virtual bool willDo(Byte option) const { return option == binary || option == suppressGoAhead; }
    virtual void answered(Byte /*option*/, bool /*agreed*/) {}
    virtual void subnegotiated(ByteSpan /*body*/) {}

private:
    enum class State { Data, Command, Option, Subnegotiation, SubnegotiationCommand };
    struct Side {
        std::bitset<256> on;
        std::bitset<256> proposed;
    };

    void wireListening(const std::string& /*where*/) override {}
    void wireUp() override;
    void wireDown(const std::string& reason) override;
    void wireData(ByteSpan characters) override;
    void wireEvent(LineEvent /*event*/) override {}
    void wireWritable() override;
    void wireReport(const std::string& message) override { user().wireReport(message); }

    void take(Byte byte);
    void takeData(Byte byte);
    void takeParameter(Byte byte);
    void takeCommand(Byte command);
    void negotiate(Byte option);
    void takeSubnegotiation();
    void command(const Bytes& bytes);
    void endBareCr();
    void transmit(ByteSpan bytes);
    void deliver();
    void regulate();

    std::unique_ptr<Wire> carrier_;
    const Settings& settings_;
    State state_ = State::Data;
    Byte verb_ = 0;
    Side ours_;
    Side theirs_;
    Bytes data_;
    Bytes body_;
    std::optional<Bytes> answers_;  // gathered while a piece of input is taken
    Timer bareCr_;
    bool afterCr_ = false;
    bool reading_ = true;
};

}  // namespace multidrop
