#include <algorithm>

#include "core/hosts/graphics/display_task.h"
#include "core/hosts/kinds.h"
#include "core/protocol/channel/protocol.h"

namespace multidrop::graphics {
namespace {

constexpr Duration callInterval = 1s;
// Long enough for a page to cross a slow serial line.
constexpr Duration answerTimeout = 20s;

class GraphicsHost final : public Endpoint {
public:
    explicit GraphicsHost(HostContext context)
        : context_(std::move(context)),
          displays_(context_.settings.integer("displays")),
          timer_(context_.clock) {
        channel::setLineFormat(context_.line);
    }

    void receive(ByteSpan characters) override {
        for (const Byte character : characters) {
            if (state_ == State::Down) return;
            const auto result = reader_.take(character);
            if (result == channel::FrameReader::Result::Whole) take(reader_.frame());
            if (result != channel::FrameReader::Result::Broken) continue;
            context_.line.report(reader_.fault() + "; closing the connection");
            reset(State::Down);
            context_.line.hangUp();
        }
        if (state_ == State::Serving) restartAnswerTimer();
    }

    void lineChanged(LineEvent event) override {
        if (event == LineEvent::Disconnected) reset(State::Down);
        if (event == LineEvent::Drained && state_ == State::Serving) restartAnswerTimer();
        if (event != LineEvent::Connected) return;
        channel::setLineFormat(context_.line);
        channel::onCable(context_.line) ? call() : serve();
    }

    bool idle() const override {
        return std::ranges::all_of(tasks_, [](const auto& task) { return !task || task->idle(); });
    }

private:
    enum class State { Down, Calling, Serving };

    void reset(State state) {
        state_ = state;
        reader_.reset();
        timer_.stop();
        tasks_ = {};
    }

    // A cable is connected whether or not there is a 2840 on the end of it.
    void call() {
        reset(State::Calling);
        context_.line.send(
            channel::Frame{.code = static_cast<Byte>(channel::Command::NoOperation)}.encoded());
        timer_.start(callInterval, [this] { call(); });
    }

    void serve() {
        reset(State::Serving);
        for (int unit = 0; unit < displays_; ++unit) {
            task(static_cast<Byte>(unit)).greet();
        }
    }

    void take(const channel::Frame& frame) {
        if (state_ == State::Serving) return task(frame.unit).take(frame);
        // The answers to earlier calls may follow.
        timer_.start(callInterval / 5, [this] { serve(); });
    }

    // Any display that speaks is served, whatever the setting says.
    DisplayTask& task(Byte unit) {
        if (!tasks_[unit]) tasks_[unit] = std::make_unique<DisplayTask>(context_, unit);
        return *tasks_[unit];
    }

    void restartAnswerTimer() {
        timer_.stop();
        if (std::ranges::none_of(tasks_,
                                 [](const auto& each) { return each && each->awaitsEnding(); })) {
            return;
        }
        timer_.start(answerTimeout, [this] {
            context_.log("the 2840 does not answer; calling it again");
            call();
        });
    }

    HostContext context_;
    int displays_;  // how many are given the menu
    State state_ = State::Down;
    channel::FrameReader reader_{Direction::FromTerminal};
    std::array<std::unique_ptr<DisplayTask>, channel::maxDisplays> tasks_;
    Timer timer_;
};

}  // namespace

HostKind kind() {
    return {.id = "graphics",
            .summary = "A channel for the 2250: a light-pen menu, a sketch pad, a solid and a form",
            .settings = {Setting::integer("displays", 1, 1, channel::maxDisplays,
                                          "How many displays are given the menu")},
            .create = [](const HostContext& context) -> std::unique_ptr<Endpoint> {
                return std::make_unique<GraphicsHost>(context);
            },
            .protocol = &channel::protocol()};
}

}  // namespace multidrop::graphics
