#pragma once

#include "core/device/clock.h"
#include "core/device/terminal.h"
#include "core/protocol/polled/port.h"

namespace multidrop::polled {

// What a control unit sends back. The default is no response.
struct Response {
    Text characters;
    bool staysSelected = false;

    static Response ready() { return {{ack}, true}; }
    // NAK, after which the channel may send its text again from STX.
    static Response sendAgain() { return {{nak}, true}; }
    static Response finalNak() { return {{nak}}; }
    static Response finalEot() { return {{eot}}; }
    static Response message(char device, TextView text) {
        return {block(device + Text(text)), true};
    }
};

enum class BlockCheck { Good, Bad };

// How the channel ended an operation.
enum class Ending {
    StxEot,
    Eot,      // by EOT, SOH or a reset
    MidBlock  // by one of those, in the body of a text
};

// The terminal's logic behind a Tributary. It hears only of operations addressed to it.
class ControlUnit {
public:
    virtual ~ControlUnit() = default;

    virtual Response select(char device, Command command) = 0;
    // The channel has answered a message with ACK.
    virtual Response acknowledged() = 0;
    // The channel has answered a message with NAK. `last` is that message.
    virtual Response retransmit(Response last) { return last; }
    virtual void beginBlock() = 0;
    virtual void store(Character character) = 0;
    virtual Response endBlock(BlockCheck check) = 0;
    // Not called after a response that itself ends the selection.
    virtual void deselect(Ending ending) = 0;
};

// One drop's line control: it finds its own operations among all that the channel sends.
class Tributary {
public:
    struct Wiring {
        char controlAddress = 0;
        int bitsPerSecond = 0;
        Duration turnaround{};
        // Whether a character that is no valid answer ends the selection, or is passed over.
        bool strayResets = false;
    };

    Tributary(const Context& context, const Wiring& wiring, ControlUnit& unit);

    void receive(ByteSpan characters);
    void lineChanged(LineEvent event);
    void readSettings() { port_.readSettings(); }
    // A drop that goes off line ends its operation, and then hears nothing.
    void setOnLine(bool onLine);
    bool idle() const { return !turnaround_.running(); }

private:
    enum class State {
        OffLine,
        NotSelected,
        ControlAddress,
        DeviceAddress,
        CommandCode,
        OthersText,
        OthersLrc,
        AwaitingAnswer,
        AwaitingText,
        AfterStx,
        InText,
        AwaitingLrc,
    };

    // What else the LRC that has just been taken could have been.
    enum class AmbiguousLrc {
        None,
        Right,  // SOH or EOT, and right for its text
        Wrong,  // SOH or EOT, and wrong for it
    };

    void take(Character character);
    void takeAddressing(Character character);
    void takeOthers(Character character);
    void takeAnswer(Character character);
    void takeText(Character character);
    void takeLrc(Character character);
    void startText(State state);
    void respond(Response response);
    void enterControlMode(State state, Ending ending = Ending::Eot);

    const Settings& settings_;
    Wiring wiring_;
    ControlUnit& unit_;
    Port port_;
    Timer turnaround_;
    State state_ = State::NotSelected;
    char device_ = 0;
    char lrc_ = 0;
    BlockCheck check_ = BlockCheck::Good;
    AmbiguousLrc ambiguousLrc_ = AmbiguousLrc::None;
    Response lastResponse_;
};

}  // namespace multidrop::polled
