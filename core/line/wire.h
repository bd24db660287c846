#pragma once

#include <optional>
#include <string>

#include "core/device/transmitter.h"

namespace multidrop {

// What a wire tells its line. Any of these may come from within a call to the wire.
class WireUser {
public:
    virtual ~WireUser() = default;

    virtual void wireListening(const std::string& where) = 0;
    virtual void wireUp() = 0;
    // The call failed or ended, and not by close(). `reason` is a whole message.
    virtual void wireDown(const std::string& reason) = 0;
    virtual void wireData(ByteSpan characters) = 0;
    // The event is Break, Damaged or Signals.
    virtual void wireEvent(LineEvent event) = 0;
    // Called when the wire's send queue has room again.
    virtual void wireWritable() = 0;
    virtual void wireReport(const std::string& message) = 0;
};

// What carries a line's characters: a socket, a serial port, a recording, a built-in host.
class Wire {
public:
    virtual ~Wire() = default;

    void setUser(WireUser& user) { user_ = &user; }

    virtual void open() = 0;
    // Ends the call, after what was written. A listening wire goes on listening; and when its
    // caller has hung up, it answers no other until this is called.
    virtual void hangUp() { close(); }
    virtual void close() = 0;
    virtual void write(ByteSpan characters) = 0;
    // Once what was written has left, the far end reads the end of its input. It can still send.
    virtual void closeOutput() {}
    // How many characters were written and have not yet left.
    virtual std::size_t backlog() const { return 0; }
    virtual void setReading(bool /*reading*/) {}
    virtual void sendBreak(Duration /*length*/) {}
    virtual void setFormat(const LineFormat& /*format*/) {}
    // A terminal has joined or left the line.
    virtual void terminalsChanged() {}
    virtual void setSignal(ModemSignal /*which*/, bool /*on*/) {}
    // The state of a modem signal; nothing if the wire has none.
    virtual std::optional<bool> signal(ModemSignal /*which*/) const { return std::nullopt; }
    // Whether characters already arrive at the line's speed, so that the line need not pace them.
    virtual bool pacesInput() const { return false; }
    // Whether the far end is known to send back what it is sent.
    virtual bool farEndEchoes() const { return false; }
    // How the last call ended: a program's exit status, or 0 for a socket's orderly close.
    virtual std::optional<int> endStatus() const { return std::nullopt; }
    // The name of the kind of line that endpoints should take this one for; empty for its own.
    virtual std::string standsFor() const { return {}; }
    // Why the run as a whole has failed, if it has.
    virtual std::string failure() const { return {}; }

protected:
    WireUser& user() const { return *user_; }

private:
    WireUser* user_ = nullptr;
};

}  // namespace multidrop
