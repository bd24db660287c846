#include "core/line/trace.h"

#include <algorithm>

#include "core/codes/text.h"

namespace multidrop {

std::string sideName(Direction direction) {
    return direction == Direction::FromHost ? "host" : "terminal";
}

std::string withoutControls(std::string_view text) {
    std::string plain;
    for (const Byte byte : asBytes(text)) {
        // In UTF-8, the controls from 80 to 9F follow C2.
        const bool high = byte >= 0x80 && byte < 0xA0 && plain.ends_with('\xC2');
        if (high) plain.pop_back();
        plain += high || byte < ' ' || byte == 0x7F ? ' ' : static_cast<char>(byte);
    }
    return plain;
}

std::string traceTime(const Traffic& traffic) {
    const long milliseconds = traffic.time / 1ms;
    return std::to_string(milliseconds / 1000) + "." +
           std::to_string(1000 + milliseconds % 1000).substr(1);
}

std::string traceSource(const Traffic& traffic) {
    return traffic.isFrame() ? sideName(traffic.direction) : "line";
}

std::string traceLine(const Traffic& traffic) {
    std::string line = traceTime(traffic);
    if (line.size() < 9) line.insert(0, 9 - line.size(), ' ');
    std::string source = traceSource(traffic);
    source.resize(8, ' ');
    line += "  " + source + (traffic.kind == Description::Kind::Error ? " ! " : "   ");
    line += withoutControls(traffic.words);
    if (!traffic.hex.empty()) line += "  |  " + traffic.hex;
    return line;
}

bool TraceFolder::folds(const Traffic& traffic) {
    const bool same = traffic.direction == last_.direction && traffic.hex == last_.hex &&
                      traffic.words == last_.words;
    repeats_ = same ? std::min(repeats_ + 1, 3) : 0;
    if (!same) last_ = traffic;
    const bool idle = traffic.kind == Description::Kind::Idle;
    idleRun_ = idle ? std::min(idleRun_ + 1, 5) : 0;
    if (traffic.stepped) return false;
    return idle ? foldIdle_ && idleRun_ == 5 : repeats_ == 3;
}

void TraceFolder::take(const Traffic& traffic) {
    if (folds(traffic)) {
        ++folded_;
        foldedUntil_ = traffic.time;
        return;
    }
    flush();
    emit_(traffic);
}

void TraceFolder::flush() {
    if (folded_ == 0) return;
    emit_({.what = Traffic::What::Note,
           .time = foldedUntil_,
           .words = counted(std::exchange(folded_, 0), "idle or repeated frame") + " folded",
           .kind = Description::Kind::Idle});
}

}  // namespace multidrop
