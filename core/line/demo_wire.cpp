#include "core/line/demo_wire.h"

#include <algorithm>
#include <limits>

#include "core/device/store.h"
#include "core/line/line.h"
#include "core/line/line_settings.h"
#include "core/line/port.h"

namespace multidrop {
namespace {

// One end of a null-modem cable. Each line paces what it sends.
class CableEnd : public Wire {
public:
    void plugInto(CableEnd& other) {
        other_ = &other;
        other.other_ = this;
    }

    void open() override {
        user().wireUp();
        other_->user().wireUp();
        plugged_ = other_->plugged_ = true;
    }
    void close() override {
        if (!plugged_) return;
        plugged_ = other_->plugged_ = false;
        other_->user().wireDown("the built-in host hung up");
    }
    void write(ByteSpan characters) override { other_->user().wireData(characters); }
    std::size_t backlog() const override {
        return other_->reading_ ? 0 : std::numeric_limits<std::size_t>::max();
    }
    void setReading(bool reading) override {
        reading_ = reading;
        if (reading) other_->user().wireWritable();
    }
    void sendBreak(Duration /*length*/) override { other_->user().wireEvent(LineEvent::Break); }
    bool pacesInput() const override { return true; }

private:
    CableEnd* other_ = nullptr;
    bool plugged_ = false;
    bool reading_ = true;
};

Settings hostSettings(const HostKind& kind, const Model& model, const Settings& terminal) {
    Settings settings(withLineSettings(kind.settings));
    settings.setLineTraits({.builtInHost = true});
    settings.setPace(terminal.pace());
    for (const Setting& setting : kind.settings) {
        if (!terminal.has(setting.name)) continue;
        const std::string& value = terminal.text(setting.name);
        const bool valid = setting.kind != Setting::Kind::Choice ||
                           std::ranges::find(setting.choices, value) != setting.choices.end();
        if (valid) settings.set(setting.name, value);
    }
    if (model.demoSettings != nullptr) {
        for (const auto& [name, value] : model.demoSettings(terminal)) settings.set(name, value);
    }
    return settings;
}

class DemoWire final : public CableEnd {
public:
    DemoWire(const Model& model, const HostKind& host, const Settings& terminal, Clock& clock)
        : terminal_(terminal),
          settings_(hostSettings(host, model, terminal)),
          line_(clock, terminal, Direction::FromHost),
          port_(line_, clock) {
        auto end = std::make_unique<CableEnd>();
        plugInto(*end);
        line_.setWire(std::move(end), {.traits = {.builtInHost = true}});
        const auto unheard = [](const std::string& /*event*/) {};
        host_ = host.create({settings_, clock, port_, store_, unheard});
        port_.attach(*host_);
    }

    void write(ByteSpan characters) override {
        settings_.setPace(terminal_.pace());
        line_.setFormat(format_);
        CableEnd::write(characters);
    }
    void setFormat(const LineFormat& format) override {
        format_ = format;
        line_.setFormat(format);
    }

private:
    const Settings& terminal_;
    Settings settings_;
    LineFormat format_;
    MemoryStore store_;
    Line line_;
    Port port_;
    std::unique_ptr<Endpoint> host_;
};

}  // namespace

std::unique_ptr<Wire> makeDemoWire(const Model& model, const HostKind& host,
                                   const Settings& settings, Clock& clock) {
    return std::make_unique<DemoWire>(model, host, settings, clock);
}

}  // namespace multidrop
