#pragma once

#include "core/device/clock.h"
#include "core/device/transmitter.h"

namespace multidrop {

class Line;

// One endpoint's place on a line. The first port's format and signals are the line's.
class Port : public Transmitter {
public:
    Port(Line& line, Clock& clock);
    Port(const Port&) = delete;
    Port& operator=(const Port&) = delete;
    ~Port() override;

    // If the line is already up, the endpoint is told so at once.
    void attach(Endpoint& endpoint);
    // Takes the port off the line, so that nothing its endpoint does reaches it; and puts it back.
    void unplug();
    void plugIn();
    // Makes this the first port. It must be plugged in.
    void moveFirst();

    void send(ByteSpan characters) override;
    void sendBreak(Duration length) override;
    void discardOutput() override;
    void holdInput(bool held) override;
    void setFormat(const LineFormat& format) override;
    void setSignal(ModemSignal which, bool on) override;
    void dial() override;
    void hangUp() override;
    void report(const std::string& message) override;
    void advise(const Advice& advice) override;
    LineTraits traits() const override;
    bool connected() const override;
    bool signal(ModemSignal which) const override;
    std::size_t queued() const override;
    bool farEndEchoes() const override;
    Clock& timeOutClock(Clock& own) const override;

private:
    friend class Line;

    bool holding() const { return holding_; }
    bool first() const;
    void receive(ByteSpan characters);
    void tell(LineEvent event);
    void drained();

    Line& line_;
    Timer dialling_;
    Endpoint* endpoint_ = nullptr;
    bool plugged_ = true;
    bool holding_ = false;
    bool sending_ = false;
};

}  // namespace multidrop
