#pragma once

#include <map>

#include "core/device/settings.h"
#include "core/line/telnet_wire.h"

namespace multidrop {

// A serial device server's port: telnet with the Com Port Control Option (RFC 2217).
class Rfc2217Wire final : public TelnetWire {
public:
    Rfc2217Wire(std::unique_ptr<Wire> carrier, const Settings& settings, Clock& clock);

    void close() override;
    void write(ByteSpan characters) override;
    std::size_t backlog() const override;
    void sendBreak(Duration length) override;
    void setFormat(const LineFormat& format) override;
    void setSignal(ModemSignal which, bool on) override;
    std::optional<bool> signal(ModemSignal which) const override;
    bool pacesInput() const override { return true; }
    // A device server offers to echo only to put its client in character mode.
    bool farEndEchoes() const override { return false; }

private:
    enum class State { Down, Negotiating, Plain, Controlled };
    // A part of the format that the server has yet to confirm.
    struct Asked {
        Bytes value;
        int unanswered = 0;
    };

    void carrierUp() override;
    void carrierDown(const std::string& reason) override;
    void dataReceived(ByteSpan characters) override;
    bool willDo(Byte option) const override;
    void answered(Byte option, bool agreed) override;
    void subnegotiated(ByteSpan body) override;

    void comeUp();
    void refused();
    void suspend(bool suspended);
    void confirm(Byte command, ByteSpan value);
    void reportUnconfirmed();
    void sendSettings();
    void sendFormat();
    void sendSignals();
    void endBreak();
    void set(Byte command, Bytes value);

    Timer answerTimer_;
    Timer break_;
    State state_ = State::Down;
    LineFormat format_;
    bool dtr_ = true;
    bool rts_ = true;
    bool suspended_ = false;
    bool withheld_ = false;  // a command, while suspended
    bool signatureSent_ = false;
    std::optional<Byte> modemState_;
    std::map<Byte, Asked> asked_;
};

}  // namespace multidrop
