#pragma once

#include <array>
#include <deque>

#include "app/hercules/adapters/adapter.h"
#include "core/device/clock.h"
#include "core/protocol/channel/frame.h"

namespace multidrop::hercules {

// The channel's end of a 2840 and its four 2250s: it turns CCWs into the frames of
// docs/ibm2250-channel.md, and keeps each attention's sense until the program has read it.
class DisplayAdapter final : public Adapter {
public:
    static constexpr Duration defaultTimeout = 5s;
    // For each display. Past this the oldest is dropped, and `devlist` counts it.
    static constexpr std::size_t maxAttentions = 4096;

    // A 2840 that leaves a frame unanswered for `timeout` is hung up on.
    DisplayAdapter(Link& link, Clock& clock, Duration timeout)
        : link_(link), clock_(clock), timeout_(timeout), timer_(clock) {}

    void connected() override;
    void disconnected() override;
    void receive(ByteSpan bytes) override;

    void execute(Byte number, const Ccw& ccw, Done done) override;
    void endProgram(Byte number) override;
    void reset(Byte number) override;
    void attach(Byte unit) override;

    bool hasAttention(Byte unit) const override { return !units_[unit].attentions.empty(); }
    std::optional<Byte> nextAttention(Byte number) override;
    void attentionTaken(Byte number) override;
    std::string state(Byte number) const override;

private:
    struct Attention {
        Byte status = 0;
        Bytes sense;
        Duration queuedAt{};
    };
    // The sense of the last detect or End Order Sequence that the channel took.
    struct KeptSense {
        Bytes bytes;
        Duration since{};
        bool read = false;
    };
    // One command, over all of its data-chained CCWs.
    struct Operation {
        Bytes bytes;        // the operand gathered so far, or what was read and is not yet stored
        bool over = false;  // the 2840 has no more to give or take
        Byte status = status::done;
    };
    struct Unit {
        Ccw ccw;
        Done done;              // set while a CCW is being executed
        std::size_t moved = 0;  // of the CCW's count
        Operation operation;
        bool chaining = false;  // the 2840 has been told that another command follows
        bool checked = false;   // the last command had a unit check, whose sense comes first
        int resetsUnanswered = 0;
        std::deque<Attention> attentions;
        std::optional<Attention> offered;
        int programsPassed = 0;  // those that have ended while an attention waited
        std::optional<KeptSense> kept;
        std::size_t dropped = 0;
    };

    bool ready(Byte unit) const { return unit < displays_.value_or(0); }
    bool answerHere(Byte number);
    void forward(Byte number);
    void ended(Byte number, const channel::Frame& ending);
    void store(Byte number);
    void finish(Byte number, bool more = false);
    Byte overdueAttention(Byte number);

    void send(channel::Frame frame);
    void sendControl(Byte unit, channel::Control control);
    void takeEnding(const channel::Frame& ending);
    void takeAttention(const channel::Frame& attention);
    void queue(Byte number, Attention attention);
    void restartTimer();
    void dropLine(const std::string& fault);

    Link& link_;
    Clock& clock_;
    Duration timeout_;
    Timer timer_;
    bool connected_ = false;
    std::optional<int> displays_;  // how many have a window, once the 2840 has said
    channel::FrameReader reader_{Direction::FromTerminal};
    std::deque<channel::Frame> unanswered_;  // without their data
    std::array<Unit, channel::maxDisplays> units_;
};

}  // namespace multidrop::hercules
