#include "core/connection/serial_wire.h"

#include <QSerialPort>
#include <QSerialPortInfo>
#include <array>
#include <limits>
#include <system_error>

#include <optional>
#include "core/device/error.h"
#include "core/line/line_settings.h"
#include "core/line/serial_codec.h"

namespace multidrop {
namespace {

constexpr auto drainTimeout = 1s;
// Qt has no event for a modem signal, or for the last character's leaving.
constexpr Duration pollInterval = 20ms;

class SerialWire final : public Wire {
public:
    SerialWire(std::string device, const Settings& settings, QtClock& clock)
        : name_(std::move(device)),
          settings_(settings),
          clock_(clock),
          reader_(clock),
          break_(clock),
          watch_(clock) {
        port_.setReadBufferSize(1 << 16);
        QObject::connect(&port_, &QSerialPort::readyRead,
                         [this] { clock_.react([this] { read(); }); });
        QObject::connect(&port_, &QSerialPort::bytesWritten, [this] { user().wireWritable(); });
        QObject::connect(&port_, &QSerialPort::errorOccurred, [this](auto error) { fail(error); });
    }
    SerialWire(const SerialWire&) = delete;
    SerialWire& operator=(const SerialWire&) = delete;
    ~SerialWire() override {
        close();
        port_.disconnect();
    }

    void open() override {
        codec_ = {};
        try {
            openPort();
        } catch (const Error& error) {
            device_.reset();
            return user().wireDown("cannot open " + name_ + ": " + error.what());
        }
        if (!settings_.is("flow", "none") &&
            !port_.setFlowControl(settings_.is("flow", "hardware")
                                      ? QSerialPort::HardwareControl
                                      : QSerialPort::SoftwareControl)) {
            refused(settings_.text("flow") + " flow control");
        }
        applyFormat();
        applySignals();
        up_ = true;
        user().wireUp();
        if (settings_.is("modem-signals", "use")) watchSignals();
    }

    void close() override {
        if (std::exchange(up_, false)) {
            port_.flush();
            // Qt puts the port's old speed back at once, under whatever is still leaving.
            endBreak();
            device_->drain(drainTimeout);
        }
        shut();
    }

    void write(ByteSpan characters) override {
        if (!up_) return;
        const Bytes bytes = codec_.encode(characters);
        port_.write(asText(bytes).data(), std::ssize(bytes));
    }

    std::size_t backlog() const override {
        if (break_.running()) return std::numeric_limits<std::size_t>::max();
        return port_.bytesToWrite();
    }

    void setReading(bool reading) override {
        reading_ = reading;
        if (reading) reader_.start(0us, [this] { read(); });
    }

    void sendBreak(Duration length) override {
        if (!up_) return;
        // The system would wait for these itself, and the whole program with it.
        if (port_.bytesToWrite() > 0 || device_->isSending()) {
            break_.start(pollInterval, [this, length] { sendBreak(length); });
            return;
        }
        break_.start(length, [this] {
            endBreak();
            user().wireWritable();
        });
        port_.setBreakEnabled(true);
    }

    void setFormat(const LineFormat& format) override {
        format_ = format;
        if (up_) applyFormat();
    }

    void setSignal(ModemSignal which, bool on) override {
        (which == ModemSignal::Dtr ? dtr_ : rts_) = on;
        if (up_) applySignals();
    }

    std::optional<bool> signal(ModemSignal which) const override {
        if (!pins_) return std::nullopt;
        constexpr std::array pins{
            QSerialPort::DataTerminalReadySignal, QSerialPort::RequestToSendSignal,
            QSerialPort::DataSetReadySignal,      QSerialPort::ClearToSendSignal,
            QSerialPort::DataCarrierDetectSignal, QSerialPort::RingIndicatorSignal};
        return pins_->testFlag(pins[static_cast<int>(which)]);
    }

    bool pacesInput() const override { return !pty_; }

private:
    void openPort() {
        device_.emplace(name_, [this] { lose(); });
        port_.setPortName(QString::fromStdString(SerialDevice::path(name_)));
        // A pty that holds another program's settings opens only as 8N1.
        port_.setBaudRate(9600);
        setFrame({});
        if (port_.open(QIODevice::ReadWrite)) return;
        throw Error::failed(port_.error() == QSerialPort::PermissionError
                                ? "another program is using it"
                                : port_.errorString().toStdString());
    }

    void fail(QSerialPort::SerialPortError error) {
        if (!up_ || (error != QSerialPort::ReadError && error != QSerialPort::WriteError &&
                     error != QSerialPort::ResourceError)) {
            return;
        }
        // Qt calls it a resource error too when a port is merely full or empty, and stops reading.
        constexpr auto notNow = static_cast<int>(std::errc::resource_unavailable_try_again);
        if (port_.errorString() == qt_error_string(notNow) && !device_->hasVanished()) {
            reader_.start(pollInterval, [this] { read(); });
            return;
        }
        lose();
    }

    void lose() {
        shut();
        user().wireDown("lost the serial port " + name_ + ": it was unplugged or closed");
    }

    void read() {
        if (!up_ || !reading_) return;
        const QByteArray data = port_.readAll();
        codec_.decode(asBytes({data.begin(), data.end()}), user());
    }

    void shut() {
        up_ = false;
        pins_.reset();
        watch_.stop();
        endBreak();
        if (port_.isOpen()) port_.close();
        device_.reset();
    }

    void endBreak() {
        break_.stop();
        if (port_.isBreakEnabled()) port_.setBreakEnabled(false);
    }

    bool setFrame(const LineFormat& frame) {
        constexpr std::array parities{QSerialPort::NoParity, QSerialPort::EvenParity,
                                      QSerialPort::OddParity};
        return port_.setDataBits(static_cast<QSerialPort::DataBits>(frame.dataBits)) &&
               port_.setParity(parities[static_cast<int>(frame.parity)]) &&
               port_.setStopBits(frame.stopBits == 2 ? QSerialPort::TwoStop : QSerialPort::OneStop);
    }

    void applyFormat() {
        const LineFormat wanted = codec_.setFormat(format_);
        // The system's 134 is 134.5.
        if (const int baud = static_cast<int>(wanted.baud); baud > 0 && !port_.setBaudRate(baud)) {
            refused(QString::number(wanted.baud).toStdString() + " bits a second");
        }
        if (!setFrame(wanted)) {
            setFrame({});
            refused("the frame " + frameText(wanted) + ", so it stays at 8N1");
        }
        // After the parity, since setting that undoes it.
        codec_.setMarked(device_ && device_->markErrors());
    }

    void applySignals() {
        // Only a pty has no DTR to set. Nothing but this program paces one.
        pty_ = !port_.setDataTerminalReady(dtr_);
        if (!settings_.is("flow", "hardware")) port_.setRequestToSend(rts_);
    }

    void watchSignals() {
        if (pty_) {
            user().wireReport(name_ + " has no modem signals, so they are taken to be on");
            return;
        }
        const auto pins = port_.pinoutSignals();
        if (!up_) return;
        if (std::exchange(pins_, pins) != pins) user().wireEvent(LineEvent::Signals);
        watch_.start(pollInterval, [this] { watchSignals(); });
    }

    void refused(const std::string& what) { user().wireReport(name_ + " refused " + what); }

    std::string name_;
    const Settings& settings_;
    QtClock& clock_;
    Timer reader_;
    Timer break_;
    Timer watch_;
    SerialCodec codec_;
    LineFormat format_;
    std::optional<QSerialPort::PinoutSignals> pins_;
    bool dtr_ = true;
    bool rts_ = true;
    bool up_ = false;
    bool pty_ = false;
    bool reading_ = true;
    std::optional<SerialDevice> device_;  // while the port is open
    QSerialPort port_;
};

}  // namespace

std::unique_ptr<Wire> makeSerialWire(const std::string& device, const Settings& settings,
                                     QtClock& clock) {
    return std::make_unique<SerialWire>(device, settings, clock);
}

std::vector<SerialPortEntry> serialPorts() {
    std::vector<SerialPortEntry> ports;
    for (const QSerialPortInfo& port : QSerialPortInfo::availablePorts()) {
        ports.push_back({port.systemLocation().toStdString(), port.description().toStdString()});
    }
    return ports;
}

}  // namespace multidrop
