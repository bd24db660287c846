#include "core/terminals/ibm2250/control_unit.h"

#include <algorithm>

namespace multidrop::ibm2250 {
namespace {

using channel::Command;
using channel::Frame;
using channel::FrameReader;
using channel::wrapped;
namespace status = channel::status;

constexpr Byte stopStatus = status::attention | status::unitCheck;
// Commands wait while the host leaves this much unread.
constexpr std::size_t maxQueuedEndings = 256U << 10U;
// A host that never ends its chain cannot make the stacked attentions grow past this.
constexpr std::size_t maxStackedAttentions = 4096;
// A flood of commands is served in turns this long, so that the operator has turns too.
constexpr Duration maxTurn = 5ms;
// A cable, unlike a socket, says nothing when the host gives up in the middle of a frame.
constexpr Duration stallTimeout = 5s;

}  // namespace

ControlUnit::ControlUnit(const Context& context)
    : settings_(context.settings),
      options_(context.settings),
      line_(context.line),
      clock_(context.clock),
      nextTurn_(context.clock),
      stall_(context.clock) {
    const auto runningDisplays = [this] {
        return static_cast<int>(std::ranges::count_if(
            displays_, [](const auto& display) { return display->regenerator().running(); }));
    };
    for (Byte unit = 0; unit < channel::maxDisplays; ++unit) {
        DisplayUnit& display = *displays_.emplace_back(std::make_unique<DisplayUnit>(
            context, options_, buffer_, stations_[unit], runningDisplays));
        subscriptions_.push_back(display.keyboards().attention.connect([this, unit] {
            raise({unit, status::attention});
        }));
        subscriptions_.push_back(display.regenerator().interrupted.connect(
            [this, unit](Processor::Halt halt) { interrupted(unit, halt); }));
        stations_[unit].title = "IBM 2250";
        if (stations().size() > 1) stations_[unit].title += ", display " + std::to_string(unit);
    }
    channel::setLineFormat(line_);
}

std::span<Station> ControlUnit::stations() {
    return std::span(stations_).first(options_.displays);
}

void ControlUnit::settingsChanged() {
    const Options before = std::exchange(options_, Options(settings_));
    for (const auto& display : displays_) display->optionsChanged(before);
}

void ControlUnit::receive(ByteSpan characters) {
    if (link_ == Link::Down) return;
    unread_.insert(unread_.end(), characters.begin(), characters.end());
    serveUnread();
}

void ControlUnit::serveUnread() {
    const Duration turnEnds = clock_.now() + maxTurn;
    bool room = line_.queued() < maxQueuedEndings;
    while (room && !unread_.empty()) {
        const auto result = reader_.take(unread_.front());
        unread_.pop_front();
        if (result == FrameReader::Result::Broken) return dropLine(reader_.fault());
        if (result == FrameReader::Result::More) continue;
        const Frame& frame = reader_.frame();
        if (frame.type == Frame::Type::Control && !extended_ &&
            channel::Control{frame.code} != channel::Control::Extend) {
            return dropLine("broken frame: the first control frame must be Extend (01)");
        }
        serve(frame);
        room = line_.queued() < maxQueuedEndings;
        if (clock_.now() < turnEnds) continue;
        nextTurn_.start(0ms, [this] { serveUnread(); });
        break;
    }
    line_.holdInput(!unread_.empty());
    stall_.stop();
    if (channel::onCable(line_) && reader_.withinFrame() && unread_.empty()) {
        stall_.start(stallTimeout, [this] { dropLine("broken frame: the rest of it never came"); });
    }
}

void ControlUnit::forgetUnread() {
    reader_.reset();
    unread_.clear();
    stall_.stop();
    line_.holdInput(false);
}

void ControlUnit::lineChanged(LineEvent event) {
    if (event == LineEvent::Drained && !unread_.empty()) serveUnread();
    if (event == LineEvent::Damaged && link_ != Link::Down) {
        dropLine("broken frame: a character was damaged on the line");
    }
    if (event != LineEvent::Connected && event != LineEvent::Disconnected) return;

    if (reader_.withinFrame())
        line_.report("broken frame: the connection ended in the middle of it");
    forgetUnread();
    extended_ = false;
    chaining_.reset();
    // The next host may not know the extended framing.
    for (Attention& attention : std::exchange(stacked_, {})) {
        attention.sense.clear();
        if (std::ranges::count(stacked_, attention) == 0) stacked_.push_back(attention);
    }
    link_ = event == LineEvent::Connected ? Link::Free : Link::Down;
    if (link_ == Link::Free) channel::setLineFormat(line_);
    presentAttentions();
    for (const auto& display : displays_) {
        // The end of a call stands for a reset at the CPU.
        if (display->keyboards().searching()) display->disable();
        display->refresh();
    }
}

// Nothing marks the start of a frame, so there is no finding the next one.
void ControlUnit::dropLine(const std::string& fault) {
    line_.report(fault + "; closing the connection");
    link_ = Link::Down;
    forgetUnread();
    line_.hangUp();
}

void ControlUnit::serve(const Frame& frame) {
    link_ = Link::Serving;
    Ending ending;
    if (frame.type == Frame::Type::Control) {
        ending = control(frame);
    } else {
        const auto refused = refusal(frame);
        ending = refused ? Ending{*refused} : execute(frame);
        ending.more = extended_ && (ending.more || ending.data.size() > frame.wanted);
        ending.data.resize(std::min(ending.data.size(), frame.wanted));
        // A channel ends a chain at a unit check or busy.
        setChaining(frame.unit,
                    frame.chained && (ending.status & (status::unitCheck | status::busy)) == 0);
    }
    buffer_.announce();
    line_.send(Frame{.type = Frame::Type::Ending,
                     .unit = frame.unit,
                     .code = ending.status,
                     .data = ending.data,
                     .more = ending.more}
                   .encoded());
    link_ = Link::Free;
    presentAttentions();
}

// In the basic framing one chain holds every display's attentions.
void ControlUnit::setChaining(Byte unit, bool chaining) {
    for (Byte each = 0; each < channel::maxDisplays; ++each) {
        if (each == unit || !extended_) chaining_[each] = chaining;
    }
}

ControlUnit::Ending ControlUnit::control(const Frame& frame) {
    switch (channel::Control{frame.code}) {
    case channel::Control::Extend:
        extended_ = true;
        chaining_.reset();
        // The host has had no sense with the attentions so far, so it starts afresh. A keyboard
        // stays locked until its key is read, so that attention is given again.
        stacked_.clear();
        for (int unit = 0; unit < options_.displays; ++unit) {
            if (displays_[unit]->keyboards().inputWaiting())
                raise({static_cast<Byte>(unit), status::attention});
        }
        return {.data = {static_cast<Byte>(options_.displays)}};
    case channel::Control::Reset:
        displays_[frame.unit]->reset();
        senses_[frame.unit] = {};
        std::erase_if(stacked_,
                      [&](const Attention& attention) { return attention.unit == frame.unit; });
        [[fallthrough]];
    case channel::Control::EndChain: setChaining(frame.unit, false); return {};
    }
    return {status::unitCheck};
}

std::optional<Byte> ControlUnit::refusal(const Frame& command) {
    const Command code{command.code};
    channel::Sense& sense = senses_[command.unit];
    if (code == Command::Sense || code == Command::TestIo) return std::nullopt;
    if (extended_ && command.unit >= options_.displays) return status::unitCheck;
    if (code == Command::NoOperation && command.unit < options_.attachedDisplays)
        return std::nullopt;
    // The sense for an attention is kept until the host has been told of it.
    if (std::ranges::count(stacked_, Attention{command.unit, stopStatus}) == 0) sense = {};

    const channel::CommandRule* rule = channel::commandRule(command.code);
    sense.commandReject = rule == nullptr || command.unit >= options_.attachedDisplays ||
                          !fitted(rule->feature) ||
                          (!command.reads() && command.data.size() < rule->length.value_or(0));
    DisplayUnit& display = *displays_[command.unit];
    if (sense.commandReject || (rule->needsStop && display.regenerator().running())) {
        return status::unitCheck;
    }
    // JUMP: the channel can neither change nor stop a display that is searching.
    const bool setsAddress =
        code == Command::SetAddressAndStop || code == Command::SetAddressAndStart;
    if (setsAddress && display.keyboards().searching()) return status::busy;
    return std::nullopt;
}

bool ControlUnit::fitted(channel::CommandRule::Feature feature) const {
    using enum channel::CommandRule::Feature;
    return feature == None || (options_.alphamericKeyboard && feature != Function) ||
           (options_.functionKeyboard && feature != Alphameric);
}

ControlUnit::Ending ControlUnit::execute(const Frame& command) {
    DisplayUnit& display = *displays_[command.unit];
    Regenerator& regenerator = display.regenerator();
    const Processor& processor = regenerator.processor();
    const auto address = [&] { return wrapped(channel::halfwordAt(command.data, 0)); };
    Ending ending;
    switch (Command{command.code}) {
    case Command::TestIo: ending.status = takeStatus(command.unit); break;
    case Command::NoOperation: break;
    case Command::WriteBuffer: write(regenerator, command.data); break;
    case Command::ReadBuffer: return read(regenerator, command.wanted, false);
    case Command::ReadCursor: return read(regenerator, command.wanted, true);
    case Command::Sense: ending.data = sense(command.unit); break;
    case Command::SetAddressAndStop: regenerator.stop(address()); break;
    case Command::SetAddressAndStart: regenerator.start(address()); break;
    case Command::InsertCursor: buffer_.setCursor(processor.address(), true); break;
    case Command::RemoveCursor: buffer_.setCursor(processor.address(), false); break;
    case Command::SetAudibleAlarm: display.alarm().strike(); break;
    case Command::SetIndicators: display.keyboards().setIndicators(command.data); break;
    case Command::ReadManualInput:
        std::erase(stacked_, Attention{command.unit, status::attention});
        ending.data = display.keyboards().readManualInput().encoded();
        break;
    case Command::ReadPosition:
        channel::appendAbsolute(ending.data,
                                {processor.beam().position().x, processor.beam().position().y});
    }
    return ending;
}

void ControlUnit::write(Regenerator& regenerator, ByteSpan data) {
    Address address = regenerator.processor().address();
    for (const Byte byte : data) {
        buffer_.store(address, byte);
        regenerator.noteWritten(address);
        address = wrapped(address + 1);
    }
    regenerator.setAddress(address);
}

ControlUnit::Ending ControlUnit::read(Regenerator& regenerator, std::size_t count, bool toCursor) {
    Ending ending{.more = true};
    Address address = regenerator.processor().address();
    for (; ending.more && ending.data.size() < count; address = wrapped(address + 1)) {
        ending.more = !toCursor || !buffer_.cursorAt(address);
        ending.data.push_back(ending.more ? buffer_.at(address) : channel::cursorCode);
    }
    regenerator.setAddress(address);
    return ending;
}

Bytes ControlUnit::sense(Byte unit) {
    if (extended_ && unit >= options_.displays)
        return channel::Sense{.interventionRequired = true}.encoded();
    const Regenerator& regenerator = displays_[unit]->regenerator();
    channel::Sense sense = senses_[unit];
    sense.bufferRunning = regenerator.running();
    if (!sense.lightPenDetect && !sense.endOrderSequence) {
        sense.address = regenerator.processor().address();
    }
    return sense.encoded();
}

Byte ControlUnit::takeStatus(Byte unit) {
    const auto stacked = std::ranges::find(stacked_, unit, &Attention::unit);
    if (stacked == stacked_.end()) return 0;
    const Byte taken = stacked->status;
    stacked_.erase(stacked);
    return taken;
}

void ControlUnit::interrupted(Byte unit, Processor::Halt halt) {
    const bool ended = halt == Processor::Halt::EndOrderSequence;
    senses_[unit] = {.lightPenDetect = !ended,
                     .endOrderSequence = ended,
                     .characterMode = halt == Processor::Halt::CharacterDetect,
                     .address = displays_[unit]->regenerator().processor().address()};
    raise({unit, stopStatus, extended_ ? senses_[unit].encoded() : Bytes()});
}

void ControlUnit::raise(const Attention& attention) {
    // An attention that carries its sense is an event of its own, however like the last it is.
    const bool repeated = attention.sense.empty() && std::ranges::count(stacked_, attention) > 0;
    if (!repeated && stacked_.size() < maxStackedAttentions) stacked_.push_back(attention);
    presentAttentions();
}

void ControlUnit::presentAttentions() {
    if (link_ != Link::Free) return;
    for (Attention& attention : std::exchange(stacked_, {})) {
        // The operator may have unlocked the keyboard while its attention waited.
        const bool key = attention.status == status::attention;
        if (chaining_[attention.unit]) {
            stacked_.push_back(std::move(attention));
        } else if (!key || displays_[attention.unit]->keyboards().inputWaiting()) {
            line_.send(Frame{.type = Frame::Type::Attention,
                             .unit = attention.unit,
                             .code = attention.status,
                             .data = attention.sense}
                           .encoded());
        }
    }
}

}  // namespace multidrop::ibm2250
