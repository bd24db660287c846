#pragma once

#include <array>
#include <bitset>
#include <deque>
#include <memory>

#include "core/protocol/channel/frame.h"
#include "core/terminals/ibm2250/display_unit.h"

namespace multidrop::ibm2250 {

// The 2840: its buffer, its displays, and its side of the channel.
class ControlUnit final : public Terminal {
public:
    explicit ControlUnit(const Context& context);

    std::span<Station> stations() override;
    void receive(ByteSpan characters) override;
    void lineChanged(LineEvent event) override;
    void settingsChanged() override;
    bool idle() const override { return unread_.empty(); }

private:
    enum class Link { Down, Free, Serving };
    struct Attention {
        Byte unit = 0;
        Byte status = 0;
        Bytes sense;  // in the extended framing, that of a detect or End Order Sequence

        bool operator==(const Attention&) const = default;
    };
    struct Ending {
        Byte status = channel::status::done;
        Bytes data;
        bool more = false;
    };

    void serveUnread();
    void forgetUnread();
    void serve(const channel::Frame& frame);
    Ending control(const channel::Frame& frame);
    void setChaining(Byte unit, bool chaining);
    // The status with which a command is refused, if it is.
    std::optional<Byte> refusal(const channel::Frame& command);
    bool fitted(channel::CommandRule::Feature feature) const;
    Ending execute(const channel::Frame& command);
    void write(Regenerator& regenerator, ByteSpan data);
    Ending read(Regenerator& regenerator, std::size_t count, bool toCursor);
    Bytes sense(Byte unit);
    Byte takeStatus(Byte unit);

    void interrupted(Byte unit, Processor::Halt halt);
    void raise(const Attention& attention);
    void presentAttentions();
    void dropLine(const std::string& fault);

    const Settings& settings_;
    Options options_;
    Transmitter& line_;
    Clock& clock_;
    Buffer buffer_;
    std::array<Station, channel::maxDisplays> stations_;
    std::vector<std::unique_ptr<DisplayUnit>> displays_;
    std::vector<Subscription> subscriptions_;
    std::array<channel::Sense, channel::maxDisplays> senses_;

    Link link_ = Link::Down;
    bool extended_ = false;  // this call's host has asked for the extended framing
    std::bitset<channel::maxDisplays> chaining_;  // these displays' attentions wait
    channel::FrameReader reader_{Direction::FromHost};
    std::deque<Byte> unread_;
    std::vector<Attention> stacked_;
    Timer nextTurn_;
    Timer stall_;
};

}  // namespace multidrop::ibm2250
