// Targets for the Hercules module's devices: any channel program, against any bytes from the line.
#include <array>

#include "app/hercules/adapters/device_options.h"
#include "core/codes/text.h"
#include "tests/fuzz/input.h"
#include "tests/fuzz/targets.h"

namespace multidrop::fuzz {
namespace {

class AdapterBench final : hercules::Link {
public:
    explicit AdapterBench(hercules::DeviceType type)
        : units_(type == hercules::DeviceType::Ibm2250 ? channel::maxDisplays : 1),
          adapter_(hercules::PortOptions{.type = type, .timeout = 2s}.makeAdapter(*this, clock_)) {}

    void run(Input& input) {
        while (!input.done()) step(input);
        clock_.advance(1h);
        for (const Program& program : programs_) require(!program.running, "a CCW has not ended");
    }

private:
    struct Program {
        Bytes storage;
        Byte command = 0;
        bool chainsData = false;
        bool running = false;
    };

    void send(ByteSpan /*bytes*/) override {}
    void hangUp(const std::string& /*fault*/) override { connected_ = false; }
    void attentionWaiting() override {}

    void step(Input& input) {
        const Byte choice = input.byte();
        const auto unit = static_cast<Byte>(choice / 16 % units_);
        switch (choice % 16) {
        case 0:
            return (connected_ = !connected_) ? adapter_->connected() : adapter_->disconnected();
        case 1: return clock_.advance(input.byte() * 30ms);
        case 2: return adapter_->endProgram(unit);
        case 3: return adapter_->halt(unit);
        case 4: return adapter_->attach(unit);
        case 5: adapter_->nextAttention(unit); return;
        case 6: return adapter_->attentionTaken(unit);
        case 7:
        case 8:
        case 9: return execute(unit, input);
        default:
            if (connected_) adapter_->receive(input.take(input.byte() % 32));
        }
    }

    void execute(Byte unit, Input& input) {
        Program& program = programs_[unit];
        if (program.running) return;
        const Byte flags = input.byte();
        const bool continues = std::exchange(program.chainsData, (flags & 0x80) != 0);
        if (!continues) program.command = input.byte();
        const ByteSpan data = input.take(flags % 32);
        program.storage = Bytes(data.begin(), data.end());
        program.running = true;
        adapter_->execute(
            unit,
            {program.command, program.storage, program.chainsData, (flags & 0x40) != 0, continues},
            [&program](const hercules::Ending& ending) {
                require(std::exchange(program.running, false), "a CCW has ended twice");
                require(ending.residual <= program.storage.size(), "a residual is above its count");
            });
    }

    int units_;
    ManualClock clock_;
    std::unique_ptr<hercules::Adapter> adapter_;
    bool connected_ = false;
    std::array<Program, channel::maxDisplays> programs_;
};

// A line of the device statement's options, and then the steps.
void driveAdapter(hercules::DeviceType type, ByteSpan bytes) {
    const std::string_view options = asText(bytes).substr(0, asText(bytes).find('\n'));
    accepted([&] { hercules::parseDeviceOptions(type, split(options, ' ')); });
    Input input(bytes.subspan(options.size()));
    input.byte();
    AdapterBench(type).run(input);
}

}  // namespace

Targets adapterTargets() {
    using enum hercules::DeviceType;
    return {{"module2250", [](ByteSpan bytes) { driveAdapter(Ibm2250, bytes); }},
            {"module2701", [](ByteSpan bytes) { driveAdapter(Ibm2701, bytes); }}};
}

}  // namespace multidrop::fuzz
