#include "app/hercules/adapters/display_adapter.h"

#include <algorithm>
#include <utility>

#include "core/codes/text.h"

namespace multidrop::hercules {
namespace {

using channel::Command;
using channel::Control;
using channel::Frame;

constexpr std::size_t maxFrameData = 0xFFFF;
// A detect waits this long at most for the program to read the sense of the one before it.
constexpr Duration senseTimeout = 1s;
// Hercules takes an attention only between channel programs. One that has found no gap for this
// long, and through this many programs, comes with the next program's ending status instead.
constexpr Duration overdueTime = 500ms;
constexpr int overduePrograms = 3;

}  // namespace

void DisplayAdapter::connected() {
    connected_ = true;
    sendControl(0, Control::Extend);
}

void DisplayAdapter::disconnected() {
    connected_ = false;
    displays_.reset();
    reader_.reset();
    unanswered_.clear();
    timer_.stop();
    for (Byte number = 0; number < channel::maxDisplays; ++number) {
        Unit& unit = units_[number];
        unit.chaining = false;
        unit.resetsUnanswered = 0;
        unit.attentions.clear();
        unit.offered.reset();
        if (!unit.done) continue;
        unit.operation = {.over = true, .status = status::done | status::unitCheck};
        finish(number);
    }
}

void DisplayAdapter::dropLine(const std::string& fault) {
    link_.hangUp(fault);
    disconnected();
}

void DisplayAdapter::receive(ByteSpan bytes) {
    for (const Byte byte : bytes) {
        if (!connected_) return;
        const auto result = reader_.take(byte);
        if (result == channel::FrameReader::Result::Broken) dropLine(reader_.fault());
        if (result != channel::FrameReader::Result::Whole) continue;
        const Frame& frame = reader_.frame();
        frame.type == Frame::Type::Ending ? takeEnding(frame) : takeAttention(frame);
    }
}

void DisplayAdapter::execute(Byte number, const Ccw& ccw, Done done) {
    Unit& unit = units_[number];
    unit.ccw = ccw;
    unit.done = std::move(done);
    unit.moved = 0;
    if (!ccw.continues) unit.operation = {};
    if (unit.operation.over || answerHere(number)) return store(number);
    forward(number);
}

// Returns whether the command has been answered without the 2840.
bool DisplayAdapter::answerHere(Byte number) {
    Unit& unit = units_[number];
    const Command command{unit.ccw.command};
    if (command != Command::Sense && command != Command::NoOperation) {
        unit.checked = false;
        if (unit.kept && unit.kept->read) unit.kept.reset();
    }
    if (command == Command::Sense && unit.kept && !std::exchange(unit.checked, false)) {
        unit.kept->read = true;
        unit.operation = {.bytes = unit.kept->bytes, .over = true};
    } else if (ready(number)) {
        return false;
    } else if (command == Command::Sense) {
        unit.operation = {.bytes = channel::Sense{.interventionRequired = true}.encoded(),
                          .over = true};
    } else {
        unit.operation = {.over = true, .status = status::done | status::unitCheck};
    }
    return true;
}

void DisplayAdapter::forward(Byte number) {
    Unit& unit = units_[number];
    const channel::CommandRule* rule = channel::commandRule(unit.ccw.command);
    const std::span<Byte> rest = unit.ccw.data.subspan(unit.moved);
    Frame frame{.unit = number,
                .code = unit.ccw.command,
                .chained = unit.ccw.chainsCommand || unit.ccw.chainsData};
    if (rule == nullptr) {
        // The 2840 rejects it, so no data moves.
    } else if (frame.reads()) {
        frame.wanted = rule->length.value_or(std::min(rest.size(), maxFrameData));
    } else if (!rule->length) {
        const std::span<Byte> piece = rest.first(std::min(rest.size(), maxFrameData));
        frame.data.assign(piece.begin(), piece.end());
        frame.chained = frame.chained || piece.size() < rest.size();
        unit.moved += piece.size();
    } else {
        Bytes& operand = unit.operation.bytes;
        const std::span<Byte> piece =
            rest.first(std::min(rest.size(), *rule->length - operand.size()));
        operand.insert(operand.end(), piece.begin(), piece.end());
        unit.moved = piece.size();
        if (operand.size() < *rule->length && unit.ccw.chainsData) return finish(number);
        frame.data = std::exchange(operand, {});
    }
    unit.chaining = frame.chained;
    send(std::move(frame));
}

void DisplayAdapter::ended(Byte number, const Frame& ending) {
    Unit& unit = units_[number];
    const Command command{unit.ccw.command};
    const channel::CommandRule* rule = channel::commandRule(unit.ccw.command);
    if (const Byte refusal = ending.code & (status::unitCheck | status::busy);
        refusal != 0 || rule == nullptr) {
        unit.operation = {.over = true, .status = static_cast<Byte>(status::done | refusal)};
        unit.checked = (refusal & status::unitCheck) != 0;
        unit.chaining = false;
        if (command == Command::WriteBuffer) unit.moved = 0;
        return finish(number);
    }
    if (command == Command::WriteBuffer) {
        return unit.moved < unit.ccw.data.size() ? forward(number) : finish(number);
    }
    if (unit.ccw.command % 2 == 0) unit.operation.bytes = ending.data;
    unit.operation.over = rule->length || !ending.more;
    if (command == Command::Sense) {
        // A detect's sense comes with its attention, and must not be reported twice.
        channel::Sense sense = channel::Sense::decoded(ending.data);
        sense.lightPenDetect = sense.endOrderSequence = sense.characterMode = false;
        unit.operation.bytes = sense.encoded();
    }
    store(number);
}

// Ends the CCW, with as much of what has been read as its count has room for.
void DisplayAdapter::store(Byte number) {
    Unit& unit = units_[number];
    Bytes& read = unit.operation.bytes;
    const std::size_t count = std::min(read.size(), unit.ccw.data.size() - unit.moved);
    std::copy_n(read.begin(), count, unit.ccw.data.subspan(unit.moved).begin());
    read.erase(read.begin(), read.begin() + static_cast<std::ptrdiff_t>(count));
    unit.moved += count;
    finish(number, !read.empty() || !unit.operation.over);
}

void DisplayAdapter::finish(Byte number, bool more) {
    Unit& unit = units_[number];
    const auto code = static_cast<Byte>(unit.operation.status | overdueAttention(number));
    std::exchange(unit.done, {})({code, unit.ccw.data.size() - unit.moved, more});
}

// Takes the attention that is to be added to this CCW's ending status, or returns 0.
Byte DisplayAdapter::overdueAttention(Byte number) {
    const Unit& unit = units_[number];
    const bool endsWell = !unit.ccw.chainsCommand && !unit.ccw.chainsData &&
                          unit.operation.status == status::done &&
                          Command{unit.ccw.command} != Command::Sense;
    if (!endsWell || unit.attentions.empty() || unit.programsPassed < overduePrograms ||
        clock_.now() - unit.attentions.front().queuedAt < overdueTime) {
        return 0;
    }
    const std::optional<Byte> next = nextAttention(number);
    if (next) attentionTaken(number);
    return next.value_or(0);
}

void DisplayAdapter::endProgram(Byte number) {
    Unit& unit = units_[number];
    unit.programsPassed =
        unit.attentions.empty() ? 0 : std::min(unit.programsPassed + 1, overduePrograms);
    // The channel has cut the chain short, and the 2840 is holding its attentions for the rest.
    if (std::exchange(unit.chaining, false)) sendControl(number, Control::EndChain);
}

void DisplayAdapter::reset(Byte number) {
    Unit& unit = units_[number];
    unit.attentions.clear();
    unit.offered.reset();
    unit.kept.reset();
    unit.chaining = unit.checked = false;
    if (!ready(number)) return;
    ++unit.resetsUnanswered;
    sendControl(number, Control::Reset);
}

void DisplayAdapter::attach(Byte unit) {
    reset(unit);
    if (ready(unit)) queue(unit, {status::deviceEnd});
}

void DisplayAdapter::sendControl(Byte unit, Control control) {
    send({.type = Frame::Type::Control, .unit = unit, .code = static_cast<Byte>(control)});
}

void DisplayAdapter::send(Frame frame) {
    link_.send(frame.encoded());
    frame.data = {};
    unanswered_.push_back(std::move(frame));
    if (!timer_.running()) restartTimer();
}

void DisplayAdapter::restartTimer() {
    timer_.stop();
    if (!unanswered_.empty())
        timer_.start(timeout_, [this] { dropLine("the 2840 does not answer"); });
}

void DisplayAdapter::takeEnding(const Frame& ending) {
    if (unanswered_.empty() || unanswered_.front().unit != ending.unit) {
        return dropLine("an ending came for no command");
    }
    const Frame asked = std::move(unanswered_.front());
    unanswered_.pop_front();
    restartTimer();
    if (asked.type == Frame::Type::Command) {
        if (ending.data.size() > asked.wanted)
            return dropLine("an ending has more data than was asked for");
        ended(asked.unit, ending);
    } else if (Control{asked.code} == Control::Reset) {
        --units_[asked.unit].resetsUnanswered;
    } else if (Control{asked.code} == Control::Extend) {
        if (ending.code != status::done || ending.data.empty()) {
            return dropLine("the 2840 has refused the extended framing");
        }
        displays_ = std::min<int>(ending.data[0], channel::maxDisplays);
        for (Byte unit = 0; ready(unit); ++unit) queue(unit, {status::deviceEnd});
    }
}

void DisplayAdapter::takeAttention(const Frame& attention) {
    const Unit& unit = units_[attention.unit];
    // An attention from before the handshake or a reset belongs to another program.
    if (!ready(attention.unit) || unit.resetsUnanswered > 0) return;
    if ((attention.code & status::unitCheck) != 0) {
        queue(attention.unit, {status::attention | status::unitCheck,
                               channel::Sense::decoded(attention.data).encoded()});
    } else if (unit.attentions.empty() || unit.attentions.back().status != status::attention) {
        queue(attention.unit, {status::attention});
    }
}

void DisplayAdapter::queue(Byte number, Attention attention) {
    Unit& unit = units_[number];
    if (unit.attentions.size() >= maxAttentions) {
        unit.attentions.pop_front();
        ++unit.dropped;
    }
    attention.queuedAt = clock_.now();
    unit.attentions.push_back(std::move(attention));
    link_.attentionWaiting();
}

std::optional<Byte> DisplayAdapter::nextAttention(Byte number) {
    Unit& unit = units_[number];
    if (unit.attentions.empty()) return std::nullopt;
    const bool senseOwed =
        unit.kept && !unit.kept->read && clock_.now() - unit.kept->since < senseTimeout;
    if (senseOwed && !unit.attentions.front().sense.empty()) return std::nullopt;
    unit.offered = unit.attentions.front();
    return unit.offered->status;
}

void DisplayAdapter::attentionTaken(Byte number) {
    Unit& unit = units_[number];
    // A reset or a hang-up may have come since it was offered.
    std::optional<Attention> taken = std::exchange(unit.offered, std::nullopt);
    if (!taken) return;
    unit.attentions.pop_front();
    if (taken->sense.empty()) return;
    unit.kept = KeptSense{std::move(taken->sense), clock_.now()};
    unit.checked = false;
}

std::string DisplayAdapter::state(Byte number) const {
    const Unit& unit = units_[number];
    std::string words = ready(number) ? "ready"
                        : displays_   ? "no window for this display"
                                      : "no display";
    if (!unit.attentions.empty())
        words += ", " + counted(unit.attentions.size(), "attention") + " waiting";
    if (unit.dropped > 0) words += ", " + std::to_string(unit.dropped) + " dropped";
    return words;
}

}  // namespace multidrop::hercules
