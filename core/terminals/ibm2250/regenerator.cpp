#include "core/terminals/ibm2250/regenerator.h"

#include "core/codes/text.h"

namespace multidrop::ibm2250 {
namespace {

using channel::shortestFrame;
using Halt = Processor::Halt;

// A host stops the display for each change that it makes. The picture outlasts a stop this short.
constexpr Duration briefStop = 60ms;
// A start is executed before the next command, unless starts come so fast that they have done
// this much within one frame's time.
constexpr int maxUnpacedSteps = 4 * channel::bufferSize;

}  // namespace

Regenerator::Regenerator(Buffer& buffer, VectorScreen& screen, Clock& clock, const Options& options,
                         std::function<int()> runningDisplays)
    : buffer_(buffer),
      screen_(screen),
      clock_(clock),
      options_(options),
      runningDisplays_(std::move(runningDisplays)),
      pen_(options.penRadius),
      processor_(buffer, pen_),
      timer_(clock),
      bufferChanges_(buffer.changed.connect([this] { wake(); })) {
    penMoves_ = screen_.penMoved.connect([this] {
        pen_.moved(screen_.pen());
        if (wentDark()) pen_.forgetTap();
        wake();
    });
}

void Regenerator::stop(Address address) {
    if (running()) halt();
    processor_.setAddress(address);
    changed();
}

void Regenerator::halt() {
    catchUp();
    state_ = State::Stopped;
    areas_.reset();
    timer_.start(briefStop, [this] {
        pen_.forgetTap();
        if (!held_) screen_.darken();
        changed();
    });
}

void Regenerator::start(Address address) {
    catchUp();
    timer_.stop();
    state_ = State::Running;
    areas_.reset();
    processor_.setAddress(channel::wrapped(address & ~1));
    began_.reset();
    passOver_ = processor_.atTimer();
    if (!passOver_) processor_.beginPass(runningDisplays_());

    if (clock_.now() - unpacedSince_ >= shortestFrame) {
        unpacedSince_ = clock_.now();
        unpacedSteps_ = 0;
    }
    if (!held_ && unpacedSteps_ < maxUnpacedSteps) {
        regenerate();
    } else if (!held_) {
        schedule(shortestFrame);
    }
    changed();
}

void Regenerator::startAfresh(Address address) {
    if (std::exchange(atBreakpoint_, false)) held_ = false;
    state_ = State::Stopped;
    frameStart_ = clock_.now() - period_;
    unpacedSteps_ = 0;
    pen_.reset();
    pen_.forgetTap();
    screen_.show({}, std::nullopt);
    start(address);
}

// The frames that were skipped while resting still count for the timer.
void Regenerator::catchUp() {
    if (state_ != State::Resting) return;
    frameStart_ += (clock_.now() - frameStart_) / period_ * period_;
    state_ = State::Running;
}

void Regenerator::wake() {
    if (state_ != State::Resting) return;
    catchUp();
    schedule(frameStart_ + period_ - clock_.now());
}

void Regenerator::schedule(Duration delay) {
    timer_.start(delay, [this] { regenerate(); });
}

void Regenerator::regenerate() {
    while (state_ == State::Running && !held_) {
        if (passOver_) {
            const Duration wait = frameStart_ + period_ - clock_.now();
            if (wait > 0us) return schedule(wait);
            beginFrame();
        }
        const Halt why = processor_.run(breakpoints_, std::exchange(resuming_, false));
        unpacedSteps_ += processor_.pass().steps;
        if (why == Halt::Breakpoint) return holdAtBreakpoint();
        if (!finish(why)) continue;
        if (state_ != State::Running) return;
        if (began_ == processor_.fingerprint()) {
            state_ = State::Resting;
        } else {
            // However late the next frame is, the line and the window get their turn.
            schedule(std::max<Duration>(frameStart_ + period_ - clock_.now(), 1ms));
        }
        return;
    }
}

void Regenerator::beginFrame() {
    // A timer that is a little late does not slow the rate.
    const Duration due = frameStart_ + period_;
    frameStart_ = clock_.now() - due < shortestFrame / 2 ? due : clock_.now();
    began_ = processor_.fingerprint();
    passOver_ = false;
    processor_.beginPass(runningDisplays_());
}

// Returns whether the pass was a frame or stopped the program, rather than a lead-in to the timer.
bool Regenerator::finish(Halt why) {
    passOver_ = true;
    const Processor::Pass& pass = processor_.pass();
    const Duration taken = std::max(shortestFrame, std::chrono::ceil<Duration>(pass.time));
    const bool leadIn = why == Halt::Timer && !began_;
    if (why == Halt::Timer || why == Halt::Loop || why == Halt::Exhausted) {
        if (!leadIn) {
            if (!began_) frameStart_ = clock_.now();
            publish(options_.flicker || why == Halt::Exhausted ? taken : shortestFrame);
            pen_.forgetTap();
            areas_ = pass.areas;
            regenerated();
        }
    } else {
        if (why == Halt::EndOrderSequence && !pass.elements.empty()) publish(shortestFrame);
        if (why != Halt::EndOrderSequence) pen_.forgetTap();
        halt();
        interrupted(why);
    }
    buffer_.announce();
    changed();
    return !leadIn;
}

void Regenerator::publish(Duration period) {
    const std::vector<Element>& elements = processor_.pass().elements;
    period_ = period;
    const bool slow = options_.flicker && period > shortestFrame && !held_;
    screen_.show(elements, slow ? std::optional(period) : std::nullopt);
    if (written_.none()) return;

    std::vector<Element> newText;
    for (const Element& element : elements) {
        if (element.kind == Element::Kind::Character && written_[element.address]) {
            newText.push_back(element);
        }
    }
    written_.reset();
    if (!newText.empty()) screen_.noteArrival(join(screen_.textRows(newText), "\n") + "\n");
}

void Regenerator::hold() {
    if (std::exchange(held_, true)) return;
    if (running()) {
        catchUp();
        timer_.stop();
        screen_.showUnfinished(screen_.frame());
    }
    changed();
}

void Regenerator::holdAtBreakpoint() {
    held_ = atBreakpoint_ = true;
    screen_.showUnfinished(processor_.pass().elements);
    buffer_.announce();
    changed();
}

void Regenerator::setBreakpoints(Breakpoints breakpoints) {
    breakpoints_ = std::move(breakpoints);
    wake();
    changed();
}

void Regenerator::optionsChanged() {
    pen_.setRadius(options_.penRadius);
    wake();
}

void Regenerator::release() {
    atBreakpoint_ = false;
    if (!std::exchange(held_, false)) return;
    if (running()) {
        // The buffer may have changed under the part of the frame that is already drawn.
        if (!passOver_) began_.reset();
        resuming_ = !passOver_;
        regenerate();
    } else {
        screen_.darken();
    }
    changed();
}

void Regenerator::step(const std::function<bool()>& more) {
    hold();
    if (!running()) start(processor_.address());
    std::optional<Halt> why;
    const bool timerOrder = passOver_ && processor_.atTimer();
    if (passOver_) beginFrame();
    if (!timerOrder) why = processor_.step();
    while (!why && (more() || processor_.atTimer())) why = processor_.step();

    screen_.showUnfinished(processor_.pass().elements);
    if (why) finish(*why);
    buffer_.announce();
    changed();
}

}  // namespace multidrop::ibm2250
