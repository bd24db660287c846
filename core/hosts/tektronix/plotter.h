#pragma once

#include <memory>

#include "core/device/clock.h"
#include "core/device/host.h"
#include "core/hosts/graphics/channel_program.h"
#include "core/protocol/channel/assembler.h"
#include "core/protocol/tektronix/storage_tube.h"

namespace multidrop::tektronix {

// Joins display 0 of a 2840 to a host that thinks it has a Tektronix 4014. The page is kept in the
// buffer, with a line to type in below it and a tracking cross for the crosshair.
class Plotter final : public Endpoint {
public:
    explicit Plotter(HostContext context);

    void receive(ByteSpan characters) override;
    void lineChanged(LineEvent event) override;
    bool idle() const override {
        return state_ == State::Down || (state_ == State::Waiting && !due_.page);
    }

private:
    enum class State { Down, Waiting, Reading, Writing };
    enum class Call { Dialling, Connected, Ended };
    // The numbers of the function keys.
    enum class Function : Byte { Page = 1, Send, Interrupt, EndOfFile, Escape, Delete, Break };
    struct Due {
        bool program = false;  // all of it
        bool page = false;
        bool field = false;  // to be emptied
        bool alarm = false;
        bool key = false;
        bool press = false;
    };
    class FarEnd final : public Endpoint {
    public:
        explicit FarEnd(Plotter& plotter) : plotter_(plotter) {}
        void receive(ByteSpan characters) override { plotter_.plot(characters); }
        void lineChanged(LineEvent event) override { plotter_.callChanged(event); }

    private:
        Plotter& plotter_;
    };

    void dial();
    void callChanged(LineEvent event);
    void plot(ByteSpan characters);
    void sendToHost(std::string_view text);

    void take(const channel::Frame& frame);
    void serve();
    void start(State state);
    void readDisplay();
    void obey();
    void obeyFunction(Function function, const std::string& typed);
    void writeDisplay();
    void writePage();
    std::string prompt() const;

    HostContext context_;
    channel::Program program_;
    StorageTube tube_;
    std::vector<Subscription> subscriptions_;

    State state_ = State::Down;
    Due due_;
    bool pressed_ = false;  // the channel program that is reading is for a press of the pen
    int detailLost_ = 0;
    channel::FrameReader reader_{Direction::FromTerminal};
    graphics::ChannelProgram commands_{0};
    Timer gathering_;
    Timer answer_;

    Call call_ = Call::Ended;
    FarEnd farEnd_{*this};
    std::unique_ptr<Transmitter> far_;
};

}  // namespace multidrop::tektronix
