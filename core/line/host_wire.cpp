#include "core/line/host_wire.h"

#include <algorithm>

#include <optional>
#include "core/device/error.h"
#include "core/device/store.h"
#include "core/line/cable_end.h"
#include "core/line/line.h"
#include "core/line/line_settings.h"
#include "core/line/port.h"

namespace multidrop {
namespace {

Settings hostSettings(const BuiltInHost& host, const Settings& terminal) {
    Settings settings(withLineSettings(host.kind.settings));
    settings.setLineTraits(host.traits);
    settings.setPace(terminal.pace());
    for (const Setting& setting : host.kind.settings) {
        if (!terminal.has(setting.name)) continue;
        const std::string& value = terminal.text(setting.name);
        const bool valid = setting.kind != Setting::Kind::Choice ||
                           std::ranges::find(setting.choices, value) != setting.choices.end();
        if (valid) settings.set(setting.name, value);
    }
    if (host.settings) {
        for (const auto& [name, value] : host.settings()) settings.set(name, value);
    }
    return settings;
}

// The host, and its end of the cable.
struct RunningHost {
    RunningHost(BuiltInHost described, CableEnd& terminalEnd, const Settings& terminal,
                Clock& clock)
        : host(std::move(described)),
          settings(hostSettings(host, terminal)),
          line(clock, terminal, Direction::FromHost),
          port(line, clock) {
        auto end = std::make_unique<CableEnd>();
        terminalEnd.plugInto(*end);
        line.setWire(std::move(end), {.traits = host.traits});
        const auto unheard = [](const std::string& /*event*/) {};
        endpoint = host.kind.create(
            {settings, clock, port, store, unheard, host.dialler.get(), host.jobRunner.get()});
        port.attach(*endpoint);
    }

    BuiltInHost host;
    Settings settings;
    MemoryStore store;
    Line line;
    Port port;
    std::unique_ptr<Endpoint> endpoint;
};

class HostWire final : public CableEnd {
public:
    HostWire(std::function<BuiltInHost()> describe, HostLife life, const Settings& terminal,
             Clock& clock)
        : describe_(std::move(describe)), life_(life), terminal_(terminal), clock_(clock) {
        startHost();
    }

    void open() override {
        try {
            if (life_ == HostLife::OneCall) startHost();
        } catch (const Error& error) {
            return user().wireDown(error.what());
        }
        CableEnd::open();
    }

    void close() override {
        CableEnd::close();
        if (life_ == HostLife::OneCall) running_.reset();
    }

    void write(ByteSpan characters) override {
        if (!running_) return;
        running_->settings.setPace(terminal_.pace());
        running_->line.setFormat(format_);
        CableEnd::write(characters);
    }

    std::size_t backlog() const override { return running_ ? CableEnd::backlog() : 0; }

    void setFormat(const LineFormat& format) override {
        format_ = format;
        if (running_) running_->line.setFormat(format);
    }

    void terminalsChanged() override {
        if (running_) running_->settings = hostSettings(running_->host, terminal_);
    }

private:
    void startHost() {
        running_.emplace(describe_(), *this, terminal_, clock_);
        if (format_.baud > 0) running_->line.setFormat(format_);
    }

    std::function<BuiltInHost()> describe_;
    HostLife life_;
    const Settings& terminal_;
    Clock& clock_;
    LineFormat format_;
    std::optional<RunningHost> running_;
};

}  // namespace

std::unique_ptr<Wire> makeHostWire(std::function<BuiltInHost()> describe, HostLife life,
                                   const Settings& terminal, Clock& clock) {
    return std::make_unique<HostWire>(std::move(describe), life, terminal, clock);
}

}  // namespace multidrop
