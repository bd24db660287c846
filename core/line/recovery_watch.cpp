#include "core/line/recovery_watch.h"

namespace multidrop {
namespace {

constexpr Duration shortestTimeOut = 900ms;
// Enough for the rest of a chain of commands, or a round of sixteen polls.
constexpr int longestAftermath = 48;

}  // namespace

void RecoveryWatch::expectSilence(Duration now) {
    quietSince_ = now;
    framesLeft_ = longestAftermath;
}

std::optional<Traffic> RecoveryWatch::take(Traffic& frame, const Traffic& previous, Duration now) {
    std::optional<Traffic> silence = silenceBefore(frame, now);
    markRetry(frame);
    if (framesLeft_ > 0 && --framesLeft_ == 0) *this = {};
    if (frame.damage.lost) {
        const Traffic& unanswered = frame.damage.reply ? previous : frame;
        retry_ = {unanswered.direction, unanswered.hex, frame.damage.reply};
        expectSilence(now);
    } else if (frame.damage.flipped != 0) {
        retry_ = {frame.direction, hexAsSent(frame)};
        quietSince_.reset();
        framesLeft_ = longestAftermath;
    }
    return silence;
}

std::optional<Traffic> RecoveryWatch::silenceBefore(const Traffic& frame, Duration now) {
    if (!quietSince_) return std::nullopt;
    const Duration silence = frame.time - *quietSince_;
    quietSince_ = now;
    if (silence < shortestTimeOut) return std::nullopt;
    quietSince_.reset();
    const long tenths = (silence + 50ms) / 100ms;
    return Traffic{
        Traffic::What::Note, frame.time, frame.direction,
        "silent for " + std::to_string(tenths / 10) + "." + std::to_string(tenths % 10) + " s",
        Description::Kind::Recovery};
}

void RecoveryWatch::markRetry(Traffic& frame) {
    using Kind = Description::Kind;
    // A decoder that knows of the recovery marks all of it.
    if (frame.kind == Kind::Recovery) retry_.reset();
    if (!retry_ || retry_->direction != frame.direction || retry_->hex != frame.hex) return;
    if (retry_->awaitsTimeOut && quietSince_) return;
    *this = {};
    frame.words.insert(0, "retry: ");
    // An idle frame stays idle, because a replay may skip only those.
    if (frame.kind == Kind::Normal) frame.kind = Kind::Recovery;
}

}  // namespace multidrop
