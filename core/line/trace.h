#pragma once

#include <functional>
#include <string>

#include "core/line/tap.h"

namespace multidrop {

// "host" or "terminal"
std::string sideName(Direction direction);
// The text with a blank for each control character: a far end's text must not start a line of its
// own, or steer the terminal that shows it.
std::string withoutControls(std::string_view text);

// A line of the trace, in its columns.
std::string traceTime(const Traffic& traffic);
std::string traceSource(const Traffic& traffic);
// "    0.052  host      general poll, control 1  |  01 20 7F 20"; "!" marks an error.
std::string traceLine(const Traffic& traffic);

// Folds away idle frames after the fourth in a row, and any frame after its third, so that a quiet
// line or a stuck host leaves a short trace.
class TraceFolder {
public:
    explicit TraceFolder(std::function<void(const Traffic&)> emitted) : emit_(std::move(emitted)) {}

    void setFoldIdle(bool fold) { foldIdle_ = fold; }
    void take(const Traffic& traffic);
    // Emits a line that says how many frames have been folded, if any have.
    void flush();
    std::size_t folded() const { return folded_; }

private:
    bool folds(const Traffic& traffic);

    std::function<void(const Traffic&)> emit_;
    bool foldIdle_ = true;
    int idleRun_ = 0;
    Traffic last_;
    int repeats_ = 0;
    std::size_t folded_ = 0;
    Duration foldedUntil_{};
};

}  // namespace multidrop
