#pragma once

#include <deque>

#include "core/device/clock.h"
#include "core/device/signal.h"
#include "core/protocol/startstop/break_filter.h"
#include "core/terminals/displaywriter/link/error_log.h"

namespace multidrop::displaywriter {

// Chapter 7, ASYNC Trace Format.
enum class StatusCode : Byte {
    ParityError = 0xE1,
    FramingError = 0xE2,
    ParityAndFramingError = 0xE3,
    DsrOff = 0xE4,
    Break = 0xF0,
    Ring = 0xF1,
    RingOn4B = 0xF2,
    DsrOn = 0xF3,
    CarrierOn = 0xF4,
    CarrierOff = 0xF5,
    CtsOn = 0xF6,
    CtsOff = 0xF7,
};

// Chapter 3, Data Link Characteristics and Timeouts: the modem's signals, and what waits for them.
class Link {
public:
    enum class Status { Off, Ready, Connected, OnLine };

    // The task that is using the link.
    class User {
    public:
        virtual ~User() = default;
        // Once for each call, when it first comes on line; and when that call ends.
        virtual void established() {}
        virtual void lost() {}
        virtual void received(ByteSpan /*bytes*/) {}
        virtual void damaged(Byte /*byte*/, bool /*framing*/) {}
        virtual void breakReceived() {}
        virtual void transmitted(ByteSpan /*bytes*/) {}
        // All that was sent has left, and more can go.
        virtual void ready() {}
        virtual void noted(StatusCode /*code*/) {}
    };

    Link(Transmitter& line, Clock& clock, const Configuration& configuration);

    // Turns DTR on, and places the call. `warm` means that RTS has been on for a second already.
    void enable(User& user, const Setup& setup, bool warm = false);
    // Takes up a changed setup or configuration. A new line code starts the call's protocol afresh.
    void change(const Setup& setup);
    // The Disconnect key: DTR stays off.
    void disable();
    void release(const User& user);
    // Leaves DTR and RTS to Control Modem Interface, until the next enable().
    void suspend();
    // An automatic disconnect, after which the link is ready for the next call.
    void disconnect(const std::string& why);

    void send(ByteSpan bytes);
    void sendBreak();
    void discardOutput();

    void receive(ByteSpan bytes);
    void lineChanged(LineEvent event);

    Status status() const { return status_; }
    bool enabled() const { return wanted_; }
    // The link is being raised, to place a call.
    bool calling() const { return dialWanted_; }
    bool drained() const { return waiting_.empty() && !onTheWay_; }
    // Whoever feeds it should wait: characters are on their way, or many are held back.
    bool busy() const;
    // The far end has sent X-OFF, and not yet X-ON.
    bool stoppedByXOff() const { return xOff_; }
    // Whether what is sent is left for the far end to echo.
    bool echoplex() const;
    bool calledParty() const;
    startstop::Coding coding() const;
    // Figure 39's columns, from the highest bit: RI 4/4A, RI 4B, DTR, DSR, TI, RTS, CTS, RLSD.
    Byte hardwareStatus() const;

    ErrorLog log;
    Signal<> changed;
    Signal<const std::string&> message;  // for the message line

private:
    // Dropping waits for DSR to follow DTR; Resting is the least time that DTR stays off.
    enum class Phase { Off, Dropping, Resting, On, Suspended };
    struct Signals {
        bool dsr = false;
        bool cts = false;
        bool carrier = false;
        bool ring = false;
    };

    void raise(bool warm);
    void placeCall();
    void lower(Phase next);
    void drop();
    void rest();
    void sample();
    void noteChanges(const Signals& was);
    void setStatus(Status status);
    void pump();
    void obeyXOff(ByteSpan bytes);
    void deliver(ByteSpan bytes);
    void noteActivity();
    bool onPort() const;

    Transmitter& line_;
    const Configuration& configuration_;
    User* user_ = nullptr;
    Setup setup_;
    startstop::Coding establishedCoding_;
    Phase phase_ = Phase::Off;
    Status status_ = Status::Off;
    Signals signals_;
    startstop::BreakFilter filter_;
    std::deque<Bytes> waiting_;  // an empty one is a break
    std::size_t waitingBytes_ = 0;
    bool wanted_ = false;
    bool dialWanted_ = false;
    bool established_ = false;
    bool onTheWay_ = false;
    bool xOff_ = false;
    bool rang_ = false;
    bool carrierWired_ = false;
    bool nextDamaged_ = false;
    Timer phaseTimer_;
    Timer holdTimer_;
    Timer ctsTimer_;
    Timer inactivityTimer_;
};

}  // namespace multidrop::displaywriter
