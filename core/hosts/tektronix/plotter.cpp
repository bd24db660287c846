#include "core/hosts/tektronix/plotter.h"

#include "core/hosts/bridge/far_host.h"
#include "core/hosts/graphics/source.h"
#include "core/hosts/graphics/tracker.h"
#include "core/hosts/tektronix/typing.h"
#include "core/protocol/channel/picture.h"

namespace multidrop::tektronix {
namespace {

using channel::Command;
using channel::ManualInput;

constexpr std::size_t promptWidth = 72;
constexpr std::size_t fieldWidth = 144;
// The host's output is gathered for this long, and then shown.
constexpr Duration gatherTime = 40ms;
constexpr Duration slowGatherTime = 250ms;
constexpr Duration endingTimeout = 20s;
// A page that is never erased is replaced by its simplified form when it has this many parts.
constexpr std::size_t maxPageSize = 300'000;
// A host that has left this much unread is sent no more.
constexpr std::size_t maxUnsent = 16'384;

channel::Program plotterProgram() {
    graphics::Source source;
    source << "FRAME: GSRT\nGDPD";
    source.legends({"", "PAGE", "SEND", "CTRL C", "CTRL D", "ESC", "DEL", "BREAK"});
    source.draw({{0, 940}, {1023, 940}}).draw({{1023, 90}, {0, 90}}).moveTo({7, 983})
        << "GECP\nPROMPT:";
    source.characters("", promptWidth).moveTo({7, 60}) << "GECF\nINPUT:";
    source.characters("", fieldWidth)
        << "CROSSHAIR: GTRU PAGE" << graphics::trackingCross({512, 512}).str()
        << "GESD\nGPDI\nGEPI2\nDRAW 0,0\nGDPD\nPAGE: GTRU FRAME";
    return channel::assemble("plotter", source.str());
}

}  // namespace

Plotter::Plotter(HostContext context)
    : context_(std::move(context)),
      program_(plotterProgram()),
      gathering_(context_.clock),
      answer_(context_.clock) {
    channel::setLineFormat(context_.line);
    subscriptions_ = {
        tube_.erasing.connect([this](const Drawing&) { detailLost_ = 0; }),
        tube_.bell.connect([this] { due_.alarm = true; }),
        tube_.answered.connect([this](const std::string& text) { sendToHost(text); }),
    };
}

void Plotter::lineChanged(LineEvent event) {
    if (event == LineEvent::Disconnected) {
        state_ = State::Down;
        far_.reset();
    } else if (event == LineEvent::Connected) {
        state_ = State::Waiting;
        reader_.reset();
        tube_.newPage();
        due_ = {.program = true};
        dial();
        serve();
    }
}

void Plotter::dial() {
    far_.reset();
    call_ = Call::Dialling;
    far_ = context_.dialler->call(farEnd_, {"tek4014", StorageTube::rows, StorageTube::columns});
}

void Plotter::callChanged(LineEvent event) {
    if (event != LineEvent::Connected && event != LineEvent::Disconnected) return;
    const bool up = event == LineEvent::Connected;
    context_.log(up ? "call connected" : call_ == Call::Connected ? "call ended" : "call failed");
    call_ = up ? Call::Connected : Call::Ended;
    plot({});
}

void Plotter::plot(ByteSpan characters) {
    for (const Byte received : characters) tube_.take(received);
    due_.page = true;
    Drawing& page = tube_.page();
    if (page.steps.size() + page.letters.size() > maxPageSize) {
        page = channel::fitPicture(page, 4 * channel::bufferSize).drawn;
    }
    if (!gathering_.running())
        gathering_.start(detailLost_ > 0 ? slowGatherTime : gatherTime, [this] { serve(); });
}

void Plotter::sendToHost(std::string_view text) {
    if (call_ != Call::Connected) return;
    if (far_->queued() < maxUnsent) return far_->send(asBytes(text));
    due_.alarm = true;
}

void Plotter::receive(ByteSpan characters) {
    for (const Byte character : characters) {
        if (state_ == State::Down) return;
        const auto result = reader_.take(character);
        if (result == channel::FrameReader::Result::Whole) take(reader_.frame());
        if (result != channel::FrameReader::Result::Broken) continue;
        state_ = State::Down;
        context_.line.report(reader_.fault() + "; closing the connection");
        context_.line.hangUp();
    }
}

void Plotter::take(const channel::Frame& frame) {
    if (frame.unit != 0) return;
    if (frame.type == channel::Frame::Type::Attention) {
        ((frame.code & channel::status::unitCheck) != 0 ? due_.press : due_.key) = true;
    } else if (state_ != State::Waiting) {
        commands_.takeEnding(frame);
        if (!commands_.ended()) return;
        answer_.stop();
        if (state_ == State::Reading) {
            obey();
            return writeDisplay();
        }
        state_ = State::Waiting;
    }
    serve();
}

void Plotter::serve() {
    if (state_ != State::Waiting) return;
    // Only the cross interrupts. Any other stop is that of a program that the operator has loaded.
    if (!tube_.crosshairShown()) due_.press = false;
    if (!due_.program && (due_.key || due_.press ||
                          (due_.page && tube_.crosshairShown() && !gathering_.running()))) {
        readDisplay();
    } else if (due_.program || (due_.page && !gathering_.running())) {
        writeDisplay();
    }
}

// If the display never ends the channel program, everything is written again.
void Plotter::start(State state) {
    state_ = state;
    answer_.start(endingTimeout, [this] {
        if (state_ == State::Down) return;
        reader_.reset();
        state_ = State::Waiting;
        due_.program = true;
        serve();
    });
    context_.line.send(commands_.encoded());
}

void Plotter::readDisplay() {
    commands_ = graphics::ChannelProgram(0);
    if (std::exchange(due_.key, false)) commands_.read(Command::ReadManualInput, 3);
    pressed_ = std::exchange(due_.press, false);
    commands_.setAddress(Command::SetAddressAndStop, 0);
    commands_.read(Command::ReadBuffer, program_.at("CROSS") + 4);
    start(State::Reading);
}

void Plotter::obey() {
    const auto input = ManualInput::decoded(commands_.dataOf(Command::ReadManualInput));
    const ByteSpan buffer = commands_.dataOf(Command::ReadBuffer);
    const std::size_t cross = program_.at("CROSS");
    // The operator may have loaded a program over this one.
    const ByteSpan start = ByteSpan(program_.segments.front().bytes).first(program_.at("PROMPT"));
    due_.program =
        buffer.size() < cross + 4 || !std::ranges::equal(start, buffer.first(start.size()));
    if (due_.program) return;

    const auto at = channel::absoluteData(channel::halfwordAt(buffer, cross),
                                          channel::halfwordAt(buffer, cross + 2));
    tube_.moveCrosshair(GridPoint::at(at.x, at.y));
    const bridge::FarHost farHost = bridge::farHostOf(context_, *far_);
    const std::string typed =
        typedText(buffer.subspan(program_.at("INPUT"), fieldWidth), farHost.lowerCase);
    const bool ended = input.key == ManualInput::Key::End;
    if (ended || input.key == ManualInput::Key::Cancel) due_.field = true;
    if (input.key == ManualInput::Key::Function) {
        obeyFunction(Function{input.number}, typed);
    } else if (tube_.crosshairShown() && (ended || pressed_)) {
        tube_.reportCrosshair(typed.empty() ? ' ' : typed.front());
        due_.field = true;
    } else if (ended && call_ == Call::Connected) {
        sendToHost(typed + std::string(farHost.lineEnd));
    } else if (ended) {
        due_.field = false;
        if (call_ == Call::Ended) dial();
    }
}

void Plotter::obeyFunction(Function function, const std::string& typed) {
    switch (function) {
    case Function::Page:
        tube_.newPage();
        due_.page = true;
        return;
    case Function::Send: due_.field = call_ == Call::Connected; return sendToHost(typed);
    case Function::Interrupt: return sendToHost("\x03");
    case Function::EndOfFile: return sendToHost("\x04");
    case Function::Escape: return sendToHost("\x1B");
    case Function::Delete: return sendToHost("\x7F");
    case Function::Break:
        if (call_ == Call::Connected) far_->sendBreak(250ms);
        return;
    }
    due_.alarm = true;
}

void Plotter::writeDisplay() {
    commands_ = graphics::ChannelProgram(0);
    const bool whole = std::exchange(due_.program, false);
    if (whole) {
        commands_.write(0, program_.segments.front().bytes);
        commands_.control(Command::SetIndicators, Bytes{0x7F, 0, 0, 0});
    }
    if (std::exchange(due_.page, false) || whole) writePage();
    if (std::exchange(due_.field, false) || whole) {
        commands_.write(program_.at("INPUT"), graphics::codesOf("", fieldWidth));
        commands_.setAddress(Command::SetAddressAndStop, program_.at("INPUT"));
        commands_.control(Command::InsertCursor);
    }
    if (std::exchange(due_.alarm, false)) commands_.control(Command::SetAudibleAlarm);
    commands_.write(program_.at("PROMPT"), graphics::codesOf(prompt(), promptWidth));
    Bytes order;
    channel::append(order,
                    encoded(tube_.crosshairShown() ? channel::Order::Gnop4 : channel::Order::Gtru));
    commands_.write(program_.at("CROSSHAIR"), order);
    commands_.setAddress(Command::SetAddressAndStart, 0);
    start(State::Writing);
}

void Plotter::writePage() {
    const channel::Address first = program_.at("PAGE");
    channel::Picture picture = channel::fitPicture(tube_.page(), channel::bufferSize - first - 4);
    if (detailLost_ == 0 && picture.detailLost > 0)
        context_.line.report(picture.simplificationNote());
    detailLost_ = std::max(detailLost_, picture.detailLost);
    channel::append(picture.bytes, encoded(channel::Order::Gtru));
    channel::append(picture.bytes, 0);
    commands_.write(first, picture.bytes);
}

std::string Plotter::prompt() const {
    const std::string fit = detailLost_ > 0 ? "SIMPLIFIED TO FIT. " : "";
    if (call_ == Call::Dialling) return "CALLING THE HOST.";
    if (call_ == Call::Ended) return fit + "THE CALL HAS ENDED. END CALLS AGAIN.";
    if (tube_.crosshairShown()) return fit + "TOUCH THE CROSS, LEAD IT TO A PLACE, AND PRESS.";
    return fit + "TYPE A LINE AND PRESS END. KEY 1 CLEARS THE PAGE.";
}

}  // namespace multidrop::tektronix
