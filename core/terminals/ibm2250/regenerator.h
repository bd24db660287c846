#pragma once

#include <bitset>
#include <functional>

#include "core/device/clock.h"
#include "core/terminals/ibm2250/options.h"
#include "core/terminals/ibm2250/processor.h"

namespace multidrop::ibm2250 {

// Runs a display's program against the clock (Display Regeneration). A whole frame is executed at
// the moment that it begins, so between calls the program is always at its timer order.
class Regenerator {
public:
    // `runningDisplays` counts those of the 2840 that are taking turns at the buffer.
    Regenerator(Buffer& buffer, VectorScreen& screen, Clock& clock, const Options& options,
                std::function<int()> runningDisplays);

    // These two are the channel's Set Buffer Address commands.
    void stop(Address address);
    void start(Address address);
    // Starts a new program at once, whatever the last one left behind.
    void startAfresh(Address address);
    // Notes that the host has written to an address, so that text drawn from it counts as new.
    void noteWritten(Address address) { written_.set(address); }
    void setAddress(Address address) { processor_.setAddress(address); }

    bool running() const { return state_ != State::Stopped; }
    // Whether the program has been stopped for longer than a host takes to make a change.
    bool wentDark() const { return !running() && !timer_.running(); }
    Duration period() const { return period_; }
    const Processor& processor() const { return processor_; }
    // The character areas of the last full frame; nothing if none was drawn since the last start.
    const std::optional<std::vector<CharacterArea>>& areas() const { return areas_; }

    // While the program is held, only step() moves it on. To the channel it is still running.
    bool held() const { return held_; }
    void hold();
    void release();
    // The program is held when it comes to one of these.
    const Breakpoints& breakpoints() const { return breakpoints_; }
    void setBreakpoints(Breakpoints breakpoints);
    // Called when the settings have changed.
    void optionsChanged();
    // Steps for as long as `more` says, or to the end of the frame.
    void step(const std::function<bool()>& more);

    // Called when a detect or an End Order Sequence has stopped the program.
    Signal<Processor::Halt> interrupted;
    // Called when a full frame has been drawn.
    Signal<> regenerated;
    // Called after any change that an operator could notice.
    Signal<> changed;

private:
    enum class State {
        Stopped,
        Running,
        Resting,  // running, but every frame would be like the last, so none is executed
    };

    void wake();
    void catchUp();
    void schedule(Duration delay);
    void regenerate();
    void holdAtBreakpoint();
    void beginFrame();
    bool finish(Processor::Halt why);
    void publish(Duration period);
    void halt();

    Buffer& buffer_;
    VectorScreen& screen_;
    Clock& clock_;
    const Options& options_;
    std::function<int()> runningDisplays_;
    LightPen pen_;
    Processor processor_;
    Timer timer_;
    Subscription bufferChanges_;
    Subscription penMoves_;

    State state_ = State::Stopped;
    bool held_ = false;
    bool atBreakpoint_ = false;  // that is why it is held
    bool resuming_ = false;
    Breakpoints breakpoints_;
    // The processor's fingerprint where this pass began, unless that was partway through a frame.
    std::optional<std::uint64_t> began_;
    bool passOver_ = false;
    Duration frameStart_ = -channel::shortestFrame;
    Duration period_ = channel::shortestFrame;
    int unpacedSteps_ = 0;
    Duration unpacedSince_{};
    std::optional<std::vector<CharacterArea>> areas_;
    std::bitset<channel::bufferSize> written_;
};

}  // namespace multidrop::ibm2250
