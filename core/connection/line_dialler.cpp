#include "core/connection/line_dialler.h"

#include "core/connection/exec_wire.h"
#include "core/connection/qt_clock.h"
#include "core/device/error.h"
#include "core/line/line_settings.h"
#include "core/line/port.h"

namespace multidrop {
namespace {

// Stands in for a wire that could not be made, so that its call fails as any other does.
class RefusingWire final : public Wire {
public:
    explicit RefusingWire(std::string reason) : reason_(std::move(reason)) {}

    void open() override { user().wireDown(reason_); }
    void close() override {}
    void write(ByteSpan /*characters*/) override {}

private:
    std::string reason_;
};

// First among a call's bases, so that the line outlives the port.
struct OwnLine {
    OwnLine(Clock& clock, const Settings& settings)
        : line(clock, settings, Direction::FromTerminal) {}
    Line line;
};

class DialledLine final : private OwnLine, public Port {
public:
    DialledLine(Connection& connection, const Settings& settings, std::unique_ptr<Wire> wire,
                const LineAddress& address, Endpoint& endpoint)
        : OwnLine(connection.clock(), settings), Port(line, connection.clock()) {
        line.setWire(std::move(wire), address.wireInfo());
        line.setFormat(overridden({.baud = 9600}, connection.settings()));
        messages_ =
            line.message.connect([&connection](const std::string& text) { connection.say(text); });
        attach(endpoint);
        // A line tells its ports only of calls that came up.
        watch_ = line.changed.connect([this, &endpoint, last = Line::State::Down]() mutable {
            const bool failed = last == Line::State::Calling && line.state() == Line::State::Down;
            last = line.state();
            if (failed) endpoint.lineChanged(LineEvent::Disconnected);
        });
        dial();
    }

private:
    Subscription watch_;
    Subscription messages_;
};

class LineDialler final : public Dialler {
public:
    LineDialler(LineAddress address, Connection& connection)
        : address_(std::move(address)), connection_(connection) {
        // What is wrong from the start is an error now, not a failed call later.
        makeWire({});
    }

    std::unique_ptr<Transmitter> call(Endpoint& endpoint, const TerminalType& terminal) override {
        std::unique_ptr<Wire> wire;
        try {
            wire = makeWire(terminal);
        } catch (const Error& error) {
            wire = std::make_unique<RefusingWire>(error.what());
        }
        return std::make_unique<DialledLine>(connection_, unpaced_, std::move(wire), address_,
                                             endpoint);
    }

private:
    std::unique_ptr<Wire> makeWire(const TerminalType& terminal) {
        if (!address_.traits().program) return address_.kind->create(address_, connection_);
        return makeExecWire(address_.place, {Attachment::Kind::Terminal, terminal},
                            connection_.realClock());
    }

    LineAddress address_;
    Connection& connection_;
    const Settings unpaced_{lineSettings()};
};

}  // namespace

std::unique_ptr<Dialler> makeLineDialler(const LineAddress& address, Connection& connection) {
    return std::make_unique<LineDialler>(address, connection);
}

}  // namespace multidrop
