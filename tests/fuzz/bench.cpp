#include "tests/fuzz/bench.h"

#include "core/device/legends.h"
#include "core/line/frame_explanation.h"
#include "core/line/line_settings.h"
#include "tests/fuzz/targets.h"

namespace multidrop::fuzz {
namespace {

// Past every time-out that a few steps can reach. It bounds the work of one input.
constexpr Duration longestRun = 70s;

void strike(Keyboard& keyboard, Input& input) {
    const auto keys = keyboard.functions();
    if (keys.empty()) return;
    const Key key = *input.oneOf(keys);
    keyboard.down(key);
    keyboard.up(key);
}

void operate(Station& station, Input& input) {
    const auto keyboards = station.all<Keyboard>();
    const auto controls = operableControls(station);
    const int choice = input.byte() % 8;
    if (choice == 0 && !controls.empty()) {
        const NamedControl& named = input.oneOf(controls);
        named.panel->operate(named.control->legend);
    } else if (choice == 1 && !station.actions.empty()) {
        const Action& action = input.oneOf(station.actions);
        action.run(chooseSettings(action.fields, input));
    } else if (choice == 2 && station.loader.load) {
        station.loader.load({"file.txt", input.take(input.byte())});
    } else if (!keyboards.empty()) {
        Keyboard& keyboard = *input.oneOf(keyboards);
        choice < 5 ? keyboard.type(input.byte()) : strike(keyboard, input);
    }
}

}  // namespace

Settings chooseSettings(const std::vector<Setting>& own, Input& input) {
    Settings settings(withLineSettings(own));
    const Byte first = input.byte();
    settings.setPace((first & 0x80U) != 0 ? Pace::Real : Pace::Fast);
    for (unsigned i = 0; i < (first & 7U) && !own.empty(); ++i) {
        const Setting& setting = input.oneOf(own);
        const long range = setting.maximum - setting.minimum;
        std::string value;
        switch (setting.kind) {
        case Setting::Kind::Choice: value = input.oneOf(setting.choices); break;
        case Setting::Kind::Integer:
            value = std::to_string(setting.minimum + range * input.byte() / 255);
            break;
        default: value = asText(input.take(input.byte() % 32));
        }
        accepted([&] { settings.set(setting.name, value); });
    }
    return settings;
}

// A host's own call to a further host.
class Bench::FarCall final : public TestLine {
public:
    FarCall(Bench& bench, Endpoint& endpoint)
        : TestLine(bench.clock_), bench_(bench), endpoint_(endpoint) {
        bench.calls_.push_back(this);
    }
    ~FarCall() override { std::erase(bench_.calls_, this); }

    void step(Input& input) {
        const Byte code = input.byte();
        if (!std::exchange(answered_, true))
            return code < 0xF0 ? connect(endpoint_)
                               : endpoint_.lineChanged(LineEvent::Disconnected);
        if (code >= 0xF0) return hangUp();
        if (connected() && !held) endpoint_.receive(input.take(code + 1U));
    }

private:
    Bench& bench_;
    Endpoint& endpoint_;
    bool answered_ = false;
};

Bench::Bench(const std::vector<Setting>& own, const Protocol& protocol, Input& input)
    : input_(input), settings_(chooseSettings(own, input)) {
    tap_.setDecoder([this, &protocol] { return protocol.decoder(settings_); });
    explaining_ = tap_.traffic.connect([](const Traffic& traffic) { explanationLines(traffic); });
}

Bench::~Bench() = default;

std::unique_ptr<Terminal> Bench::create(const Model& model) {
    std::unique_ptr<Terminal> made;
    accepted([&] { made = model.create({settings_, clock_, line_, store_, diskette_}); });
    return made;
}

std::unique_ptr<Endpoint> Bench::create(const HostKind& kind) {
    receives_ = Direction::FromTerminal;
    HostContext context{settings_, clock_, line_, store_, [](const std::string&) {}};
    if (kind.takesTo) context.dialler = this;
    if (kind.takesRun && input_.byte() % 2 != 0) context.jobRunner = this;
    std::unique_ptr<Endpoint> made;
    accepted([&] { made = kind.create(context); });
    return made;
}

std::unique_ptr<Transmitter> Bench::call(Endpoint& endpoint, const TerminalType& /*terminal*/) {
    return std::make_unique<FarCall>(*this, endpoint);
}

void Bench::run(std::string /*input*/, std::function<void(const Result&)> done) {
    jobDone_ = std::move(done);
}

void Bench::run(Endpoint& endpoint, Station* station) {
    const bool host = receives_ == Direction::FromTerminal;
    line_.connect(endpoint);
    while (!input_.done()) {
        step(endpoint, station);
        clock_.advance(0us);
        tap_.characters(host ? Direction::FromHost : Direction::FromTerminal, line_.takeSent());
    }
}

void Bench::step(Endpoint& endpoint, Station* station) {
    const Byte code = input_.byte();
    if (code < 0x80) {
        deliver(endpoint, input_.take(code + 1U));
    } else if (code < 0xA0) {
        const long steps = code - 0x80;
        if (clock_.now() < longestRun) clock_.advance(steps * steps * 4ms);
    } else if (code == 0xA0) {
        line_.connected() ? line_.hangUp() : line_.connect(endpoint);
    } else if (code < 0xA3) {
        if (line_.connected())
            endpoint.lineChanged(code == 0xA1 ? LineEvent::Break : LineEvent::Damaged);
    } else if (code == 0xA3) {
        deliver(endpoint, Bytes{lrc_});
    } else if (station != nullptr) {
        // The operator may be refused; the line may not.
        accepted([&] { operate(*station, input_); });
    } else {
        answerHost();
    }
}

void Bench::deliver(Endpoint& endpoint, ByteSpan characters) {
    constexpr Byte stx = 0x02;
    if (!line_.connected() || line_.held) return;
    for (const Byte character : characters) lrc_ = character == stx ? 0 : lrc_ ^ character;
    if (!characters.empty()) tap_.roleOf(receives_, characters.front());
    tap_.characters(receives_, characters);
    endpoint.receive(characters);
}

void Bench::answerHost() {
    if (!calls_.empty()) return input_.oneOf(calls_)->step(input_);
    if (!jobDone_) return;
    const Byte length = input_.byte();
    std::exchange(jobDone_, {})(
        {std::string(asText(input_.take(length))), length % 4 == 0 ? "it failed" : ""});
}

}  // namespace multidrop::fuzz
