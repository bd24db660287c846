#pragma once

#include <memory>
#include <string>
#include <vector>

#include <optional>
#include "core/line/aimed_fault.h"
#include "core/line/paced_queue.h"
#include "core/line/repeat_filter.h"
#include "core/line/tap.h"
#include "core/line/wire.h"

namespace multidrop {

class Port;

// What a line needs to know about the wire that it is given.
struct WireInfo {
    LineTraits traits;
    std::string address;    // "tcp://localhost:3270"
    std::string connected;  // the status once it is up: "connected to localhost:3270"
    // For a replay: the traits of the line that was recorded.
    std::optional<LineTraits> standsFor;
};

// Joins endpoints to a wire. It paces both directions, bounds their queues, and calls again when
// asked to. Every endpoint hears the far end; none hears another.
class Line final : private WireUser {
public:
    enum class State { Down, Calling, Listening, Up };

    // `settings` has the line's own, and `sends` says which end this is.
    Line(Clock& clock, const Settings& settings, Direction sends);
    ~Line() override;

    // Closes the old wire. The new one waits for open().
    void setWire(std::unique_ptr<Wire> wire, WireInfo info);
    void open();
    // Ends the call at the user's wish, so the line is not tried again.
    void close();
    void setFormat(const LineFormat& format);
    // The format that the first endpoint asked for, before the settings override it.
    const LineFormat& askedFormat() const { return askedFormat_; }

    State state() const { return state_; }
    const LineTraits& traits() const { return info_.traits; }
    LineTraits traitsForEndpoints() const { return info_.standsFor.value_or(info_.traits); }
    // The state in plain words: "connected to localhost:3270", or why it is down.
    const std::string& status() const { return status_; }
    // Whether the line is down because a call failed or was lost.
    bool lost() const { return lost_; }
    bool retrying() const { return retry_.running(); }
    // Whether nothing waits to leave. An idle line has nothing waiting to be received either.
    bool drained() const;
    bool idle() const { return drained() && in_.idle(); }
    // How many characters have arrived and not yet been delivered.
    std::size_t unread() const { return in_.size(); }
    std::uint64_t sentCount() const { return sentCount_; }
    std::uint64_t receivedCount() const { return receivedCount_; }
    Clock& clock() { return clock_; }
    Wire& wire() { return *wire_; }
    Tap& tap() { return tap_; }
    Faults& faults(Faults::Way way) { return (way == Faults::Way::Sent ? out_ : in_).faults(); }
    AimedFault& aimedFault() { return aimed_; }
    // For LineHold, which stops the clock as well.
    void setMotion(Motion motion);

    // What the user should be told: a lost call, the port being listened on, a report.
    Signal<const std::string&> message;

    // Called with an endpoint's advice, after `message` has had its text.
    Signal<const Advice&> advised;

    // Called at each change of state.
    Signal<> changed;

private:
    friend class Port;

    void wireListening(const std::string& where) override;
    void wireUp() override;
    void wireDown(const std::string& reason) override;
    void wireData(ByteSpan characters) override;
    void wireEvent(LineEvent event) override;
    void wireWritable() override;
    void wireReport(const std::string& fault) override;

    PacedQueue::Outlet towardsWire();
    PacedQueue::Outlet towardsPorts();
    std::chrono::nanoseconds pacedCharacterTime() const;
    Direction receives() const { return opposite(sends_); }
    void noteFault(Direction direction, const std::string& fault);
    void noteEcho();
    void send(ByteSpan characters);
    void sendBreak(Duration length);
    void hangUp();
    void advise(const Advice& advice);
    void callEnded(Direction by, const std::string& reason, bool stillListening);
    void setState(State state, std::string status);
    void tell(LineEvent event);
    void regulate();

    Clock& clock_;
    const Settings& settings_;
    Direction sends_;
    Tap tap_;
    AimedFault aimed_;
    std::vector<Port*> ports_;
    PacedQueue out_;
    PacedQueue in_;
    RepeatFilter reports_;
    std::vector<Assignments> remediesOffered_;  // in this call
    Timer retry_;
    Duration backOff_{};
    LineFormat askedFormat_;
    LineFormat format_;  // with the settings' overrides
    WireInfo info_{.traits = {.absent = true}};
    State state_ = State::Down;
    std::string status_ = "not connected";
    std::string listeningOn_;
    std::string lastLoss_;
    bool lost_ = false;
    bool wireIsUp_ = false;  // ahead of state_, which waits its turn behind received characters
    bool reading_ = true;
    bool echoNoted_ = false;
    bool overflowed_ = false;
    std::uint64_t sentCount_ = 0;
    std::uint64_t receivedCount_ = 0;
    std::unique_ptr<Wire> wire_;
};

}  // namespace multidrop
