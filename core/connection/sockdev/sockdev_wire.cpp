#include "core/connection/sockdev/sockdev_wire.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "core/connection/sockdev/device_output.h"
#include "core/connection/sockdev/socket_reader.h"
#include "core/device/error.h"
#include "core/line/cable_end.h"
#include "core/line/device_relay.h"
#include "core/line/line.h"
#include "core/line/port.h"
#include "core/storage/job_table_file.h"

namespace multidrop::sockdev {
namespace {

class SockdevWire final : public CableEnd, public DeviceRelay {
public:
    SockdevWire(const Address& address, const Settings& settings, Clock& clock)
        : address_(address),
          settings_(settings),
          clock_(clock),
          options_(Options::from(settings)),
          reader_(address, clock,
                  {.changed = [this] { user().wireEvent(LineEvent::Signals); },
                   .report = reporter(),
                   .triesAgain = [this] { return settings_.on("reconnect"); }}),
          hostLine_(clock, settings, Direction::FromHost),
          port_(hostLine_, clock),
          host_(settings, options_, clock, port_,
                {.submit = [this](ReaderDeck deck) { reader_.submit(std::move(deck)); },
                 .withdraw = [this] { reader_.withdraw(); },
                 .cardsWaiting = [this] { return reader_.cardsWaiting(); }},
                {.printer = [this] { return takeFrom(printer_); },
                 .punch = [this] { return takeFrom(punch_); },
                 .report = reporter()}),
          review_(clock) {
        auto end = std::make_unique<CableEnd>();
        plugInto(*end);
        hostLine_.setWire(std::move(end), {.traits = {.builtInHost = true}});
        port_.attach(host_);
        host_.output().setJobTable(readJobTable(settings.text("job-table")));
    }

    void open() override {
        options_ = Options::from(settings_);
        state_ = State::Opening;
        fetching_ = true;
        openDevice(printer_, "printer", options_.printer);
        openDevice(punch_, "punch", options_.punch);
        reviewSoon(0us);
    }

    void close() override {
        reader_.abandon();
        closeDevices();
        const std::size_t left = host_.output().size();
        if (left > 0 || untaken() > 0) {
            user().wireReport(
                "the line was closed with output still to print; connect again for "
                "what had come, though a socket's next lines may be lost");
        }
    }

    void setFormat(const LineFormat& format) override { hostLine_.setFormat(format); }

    // A waiting deck keeps the line from being idle, and never from sending.
    std::size_t backlog() const override {
        return std::max<std::size_t>(CableEnd::backlog(), reader_.waiting() ? 1 : 0);
    }

    std::optional<bool> signal(ModemSignal which) const override {
        if (which == ModemSignal::Cts) return !reader_.waiting();
        return std::nullopt;
    }

    std::string failure() const override {
        if (reader_.waiting()) return reader_.explainWait();
        return reader_.failed() ? "a deck was not read by the host's reader" : "";
    }

    Status status() const override {
        return {.hasPrinter = !options_.printer.empty(),
                .hasPunch = !options_.punch.empty(),
                .deckWaiting = reader_.waiting(),
                .cardsRead = reader_.cardsRead(),
                .bytesPassed = reader_.bytesPassed(),
                .outputPending = host_.output().pending() || untaken() > 0,
                .jobGap = options_.jobGap};
    }

    std::string refusal(ByteSpan card) const override { return refusalOf(card, options_); }

    void endOutput() override {
        for (DeviceOutput* device : devices()) device->close();
        fetching_ = false;
        reviewSoon(0us);
    }

private:
    enum class State { Closed, Opening, Up };

    struct Device {
        std::string place;
        std::unique_ptr<DeviceOutput> output;
    };

    std::function<void(const std::string&)> reporter() {
        return [this](const std::string& message) { user().wireReport(message); };
    }

    static Bytes takeFrom(Device& device) {
        return device.output ? device.output->take() : Bytes();
    }

    std::vector<DeviceOutput*> devices() const {
        std::vector<DeviceOutput*> all{printer_.output.get(), punch_.output.get()};
        std::erase(all, nullptr);
        return all;
    }

    std::size_t untaken() const {
        std::size_t bytes = 0;
        for (const DeviceOutput* device : devices()) bytes += device->untaken();
        return bytes;
    }

    // A device that has not changed is kept, so that a file goes on from where it was.
    void openDevice(Device& device, const std::string& name, const std::string& place) {
        if (std::exchange(device.place, place) != place) device.output.reset();
        if (place.empty()) return;
        if (!device.output) {
            DeviceOutput::Listener listener{[this] { reviewSoon(0us); }, reporter()};
            const auto port = portNamed(place);
            device.output =
                port ? makeSocketOutput(name, {address_.host, *port}, clock_, std::move(listener))
                     : makeFileOutput(name, place, clock_, std::move(listener));
        }
        device.output->open();
    }

    void closeDevices() {
        state_ = State::Closed;
        review_.stop();
        for (DeviceOutput* device : devices()) device->close();
        CableEnd::close();
    }

    void reviewSoon(Duration delay) {
        review_.start(delay, [this] { review(); });
    }

    const DeviceOutput* firstThatIs(DeviceOutput::State state) const {
        const auto all = devices();
        const auto found = std::ranges::find(all, state, &DeviceOutput::state);
        return found == all.end() ? nullptr : *found;
    }

    void review() {
        if (state_ == State::Closed) return;
        const DeviceOutput* lost = firstThatIs(DeviceOutput::State::Lost);
        const bool opening = firstThatIs(DeviceOutput::State::Opening) != nullptr;
        if (state_ == State::Opening && (lost != nullptr ? untaken() > 0 : !opening)) {
            state_ = State::Up;
            CableEnd::open();
        }
        if (state_ == State::Up && (lost != nullptr || !fetching_) && !printTheRest()) return;
        if (lost != nullptr) {
            const std::string loss = lost->loss();
            closeDevices();
            user().wireDown(loss);
        } else if (state_ == State::Up) {
            host_.sendOutput();
        }
    }

    // The emulator has given up what came before its device went. Says whether that has all gone.
    bool printTheRest() {
        constexpr Duration interval = 100ms;
        host_.output().fetch();
        if (untaken() == 0) host_.output().endTexts();
        host_.sendOutput();
        if (!host_.output().pending() && untaken() == 0) return true;
        reviewSoon(interval);
        return false;
    }

    Address address_;
    const Settings& settings_;
    Clock& clock_;
    Options options_;
    State state_ = State::Closed;
    bool fetching_ = true;
    Device printer_;
    Device punch_;
    SocketReader reader_;
    Line hostLine_;
    Port port_;
    Host host_;
    Timer review_;
};

}  // namespace
}  // namespace multidrop::sockdev

namespace multidrop {

std::unique_ptr<Wire> makeSockdevWire(const sockdev::Address& address, const Settings& settings,
                                      Clock& clock) {
    if (!settings.has("host-reader")) {
        throw Error::badInput("a sockdev line is for the CDC 731 and 732, which have cards");
    }
    if (settings.is("code", "ascii")) {
        throw Error::badInput("a sockdev line carries EBCDIC; leave out code=ascii");
    }
    return std::make_unique<sockdev::SockdevWire>(address, settings, clock);
}

}  // namespace multidrop
