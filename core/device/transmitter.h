#pragma once

#include <string>

#include "core/codes/bytes.h"
#include "core/device/advice.h"
#include "core/device/duration.h"
#include "core/device/line_traits.h"

namespace multidrop {

class Clock;

// What a serial port is set to, and what the line is paced by. A model that makes its own parity
// bit asks for eight data bits and no parity. The `baud` and `frame` settings override it.
struct LineFormat {
    enum class Parity { None, Even, Odd };

    double baud = 0;  // 0: the line has no rated speed
    int dataBits = 8;
    Parity parity = Parity::None;
    int stopBits = 1;
    bool synchronous = false;  // paced with no start and stop bits

    bool operator==(const LineFormat&) const = default;
};

enum class ModemSignal { Dtr, Rts, Dsr, Cts, Carrier, Ring };

enum class LineEvent {
    Connected,
    Disconnected,
    Signals,  // DSR, CTS, carrier or ring changed
    Break,
    Damaged,  // the next character received had a parity or framing error
    Drained,  // all that was sent has left
};

// An endpoint's side of the line. No call re-enters the endpoint.
class Transmitter {
public:
    virtual ~Transmitter() = default;

    // Queues characters; with no connection they are lost. Each send is followed by Drained.
    // Feed a long text in pieces from there: the queue drops what passes a megabyte.
    virtual void send(ByteSpan characters) = 0;
    // Sends a break after what is queued. On `tcp` and `listen` it is telnet's IP, FF F4.
    virtual void sendBreak(Duration length) = 0;
    // Throws away what is queued and has not left.
    virtual void discardOutput() = 0;
    // While held, nothing is received and the far end is made to wait.
    virtual void holdInput(bool held) = 0;
    virtual void setFormat(const LineFormat& format) = 0;
    // Sets DTR or RTS. Both start on.
    virtual void setSignal(ModemSignal which, bool on) = 0;
    // Places the call again, if the line is down.
    virtual void dial() = 0;
    // Ends the call once what is queued has left. A listening line goes on listening.
    virtual void hangUp() = 0;
    // Tells the user of a fault that the real machine had no way to show.
    virtual void report(const std::string& message) = 0;
    // Tells the user of a setting that seems wrong. A line passes each remedy on once in a call.
    virtual void advise(const Advice& advice) { report(advice.text()); }

    virtual LineTraits traits() const = 0;
    virtual bool connected() const = 0;
    // On a line with no modem signals, DSR, CTS and carrier are on while it is connected.
    virtual bool signal(ModemSignal which) const = 0;
    virtual std::size_t queued() const = 0;
    // Whether the far end is known to send back what it is sent: a telnet server that has agreed
    // to, or an ordinary pty. It can change during a call.
    virtual bool farEndEchoes() const { return false; }
    // The clock for the protocol's time-outs, which stands still while the line is held. A line
    // that has none returns the endpoint's own.
    virtual Clock& timeOutClock(Clock& own) const { return own; }
};

// A terminal or a host, as the line sees it. An endpoint is made with the line down.
class Endpoint {
public:
    virtual ~Endpoint() = default;

    // Characters may arrive split anywhere.
    virtual void receive(ByteSpan characters) = 0;
    virtual void lineChanged(LineEvent event) = 0;
    // Whether nothing is left to send, read or print.
    virtual bool idle() const { return true; }
};

}  // namespace multidrop
