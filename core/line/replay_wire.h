#pragma once

#include <deque>
#include <set>

#include "core/device/clock.h"
#include "core/line/recording.h"
#include "core/line/wire.h"

namespace multidrop {

// Plays the host's side of a recording, and checks the terminal's.
//
// How many idle polls pass before the operator presses ENTER is chance. So an idle answer where a
// message was recorded brings the same poll again, and a message where an idle answer was
// recorded skips the rest of the idle ones.
class ReplayWire final : public Wire {
public:
    ReplayWire(Recording recording, Clock& clock);

    void open() override;
    void close() override;
    void write(ByteSpan characters) override;
    void setReading(bool reading) override;
    void sendBreak(Duration length) override;
    bool farEndEchoes() const override { return echoes_; }
    std::string standsFor() const override { return recording_.lineKind; }
    std::string failure() const override { return failure_; }

private:
    using Entry = Recording::Entry;
    using Pattern = Recording::Characters;
    enum class Fit { Whole, SoFar, Differs };

    void play();
    void sendToTerminal(const Entry& entry);
    bool hear(const Entry& entry);
    bool hearIdleAnswer();
    Fit fit(const Pattern& pattern) const;
    void consume(std::size_t count);
    void differ(const Entry& entry);
    void end(const std::string& reason);

    // The value that stands for a break in `heard_`.
    static constexpr int breakHeard = -1;

    Recording recording_;
    std::set<Pattern> idleAnswers_;
    std::size_t next_ = 0;
    std::deque<int> heard_;
    Timer poll_;
    bool up_ = false;
    bool reading_ = true;
    bool echoes_ = false;
    bool endTold_ = false;
    std::string failure_;
};

}  // namespace multidrop
