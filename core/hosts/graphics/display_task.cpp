#include "core/hosts/graphics/display_task.h"

#include <algorithm>

namespace multidrop::graphics {
namespace {

using channel::Address;
using channel::Command;
using channel::ManualInput;

constexpr int share = channel::bufferSize / channel::maxDisplays;

// The operator can load a program over the host's. This no-op, "MD", shows that nobody has.
constexpr std::array<Byte, 4> signature{0x2A, 0xC0, 0xD4, 0xC4};

bool isMenuKey(const ManualInput& input) {
    return input.key == ManualInput::Key::Function && input.number == 0;
}

}  // namespace

DisplayTask::DisplayTask(const HostContext& context, Byte unit)
    : context_(context),
      unit_(unit),
      base_(static_cast<Address>(unit * share)),
      commands_(unit),
      tick_(context.clock),
      pause_(context.clock) {}

void DisplayTask::greet() {
    due_.greeting = true;
    inspect();
}

void DisplayTask::showMenu() {
    next_ = menuPage();
    answer();
}

void DisplayTask::take(const channel::Frame& received) {
    if (received.type == channel::Frame::Type::Attention) {
        ((received.code & channel::status::unitCheck) != 0 ? due_.stop : due_.key) = true;
    } else if (awaitsEnding()) {
        commands_.takeEnding(received);
        if (!commands_.ended()) return;
        if (commands_.retry()) return send(state_);
        if (state_ == State::Inspecting) return inspected();
        state_ = State::Waiting;
    }
    inspect();
}

void DisplayTask::inspect() {
    if (state_ != State::Waiting || !(due_.key || due_.stop || due_.tick || due_.greeting)) return;
    commands_ = ChannelProgram(unit_);
    // Sense comes first: a detect's attention may be on its way, and any other command clears its
    // sense.
    commands_.read(Command::Sense, 4);
    if (due_.key) commands_.read(Command::ReadManualInput, 3);
    commands_.setAddress(Command::SetAddressAndStop, base_);
    commands_.read(Command::ReadBuffer, liveLength());
    serving_ = std::exchange(due_, {});
    send(State::Inspecting);
}

void DisplayTask::inspected() {
    const ChannelProgram done = std::exchange(commands_, ChannelProgram(unit_));
    const auto sense = channel::Sense::decoded(done.dataOf(Command::Sense));
    const auto input = ManualInput::decoded(done.dataOf(Command::ReadManualInput));
    const ByteSpan read = done.dataOf(Command::ReadBuffer);
    live_.assign(read.begin(), read.end());
    const bool ours = sense.address / share == unit_ && live_.size() == liveLength() &&
                      std::equal(signature.begin(), signature.end(), live_.begin());
    const bool unused = !sense.bufferRunning && !sense.lightPenDetect && !sense.endOrderSequence;
    if (!page_ && (ours || (serving_.greeting && unused))) return showMenu();
    if (!ours) return serveForeignProgram(sense, input);

    if (isMenuKey(input) || (sense.lightPenDetect && isWithin("MENU", sense.address))) {
        next_ = menuPage();
    }
    if (!next_ && sense.lightPenDetect) page_->pen(*this, sense.address);
    if (!next_ && input.key != ManualInput::Key::None) page_->key(*this, input);
    if (!next_ && serving_.tick) page_->tick(*this);
    answer();
}

// A program that is not the host's is kept going, until CANCEL or key 0 asks for the menu.
void DisplayTask::serveForeignProgram(const channel::Sense& sense, const ManualInput& input) {
    if (page_ || serving_.greeting)
        log("another program is loaded; key 0 or CANCEL shows the menu");
    page_.reset();
    program_ = {};
    if (isMenuKey(input) || input.key == ManualInput::Key::Cancel) return showMenu();
    if (sense.lightPenDetect) log("light-pen detect at " + channel::hex(sense.address));
    const bool goesOn = sense.bufferRunning || sense.lightPenDetect;
    commands_.setAddress(goesOn ? Command::SetAddressAndStart : Command::SetAddressAndStop,
                         sense.address);
    // The program may interrupt again at once, and for ever, so its restarts are paced.
    state_ = State::Pausing;
    pause_.start(sense.lightPenDetect ? channel::shortestFrame : 0ms,
                 [this] { send(State::Answering); });
}

void DisplayTask::answer() {
    if (next_) {
        tick_.stop();
        page_ = std::move(next_);
        page_->open(*this);
    }
    commands_.setAddress(Command::SetAddressAndStart, program_.at("FRAME"));
    send(State::Answering);
}

void DisplayTask::send(State state) {
    state_ = state;
    context_.line.send(commands_.encoded());
}

std::size_t DisplayTask::liveLength() const {
    return program_.labels.contains("LIVE") ? program_.at("LIVE") - base_ : signature.size();
}

void DisplayTask::show(const Source& source) {
    Source whole;
    whole << "DC X'" + toHex(signature) + "'"
          << "FRAME: GSRT\nGDPD" << source.str() << "GEVM\nFIGURE: GTRU FRAME";
    program_ = channel::assemble("page", whole.str(), base_);
    commands_.write(base_, program_.segments.front().bytes);
    for (const Address cursor : program_.cursors) {
        commands_.setAddress(Command::SetAddressAndStop, cursor);
        commands_.control(Command::InsertCursor);
    }
}

void DisplayTask::write(const std::string& label, ByteSpan bytes) {
    commands_.write(program_.at(label), bytes);
}

void DisplayTask::drawFigure(std::span<const channel::Deflection> figure, std::size_t kept) {
    Bytes bytes;
    for (const channel::Deflection& to : figure.subspan(kept)) channel::appendAbsolute(bytes, to);
    channel::append(bytes, encoded(channel::Order::Gtru));
    channel::append(bytes, program_.at("FRAME"));
    commands_.write(static_cast<Address>(program_.at("FIGURE") + 4 * kept), bytes);
}

std::size_t DisplayTask::figureRoom() const {
    return (base_ + share - program_.at("FIGURE")) / 4 - 1;
}

ByteSpan DisplayTask::live(const std::string& label, std::size_t length) const {
    return ByteSpan(live_).subspan(program_.at(label) - base_, length);
}

bool DisplayTask::isWithin(const std::string& name, Address address) const {
    return program_.labels.contains(name) && address >= program_.at(name) &&
           address < program_.at(name + "_END");
}

void DisplayTask::lightKeys(int count) {
    Bytes lamps(4);
    for (int lamp = 0; lamp < count; ++lamp) lamps[lamp / 8] |= static_cast<Byte>(0x80 >> lamp % 8);
    commands_.control(Command::SetIndicators, lamps);
}

void DisplayTask::soundAlarm() {
    commands_.control(Command::SetAudibleAlarm);
}

void DisplayTask::requestTick() {
    tick_.start(channel::shortestFrame, [this] {
        due_.tick = true;
        inspect();
    });
}

void DisplayTask::log(const std::string& event) {
    context_.log("display " + std::to_string(unit_) + ": " + event);
}

}  // namespace multidrop::graphics
