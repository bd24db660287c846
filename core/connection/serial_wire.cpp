#include "core/connection/serial_wire.h"

#include <QFileInfo>
#include <QSerialPort>
#include <QSerialPortInfo>
#include <array>

#include "core/connection/platform.h"
#include "core/line/line_settings.h"
#include "core/line/serial_codec.h"

namespace multidrop {
namespace {

// Qt takes a relative name as one under /dev.
QString portName(const std::string& device) {
    const QFileInfo file(QString::fromStdString(device));
    if (file.exists() || file.isAbsolute()) return file.absoluteFilePath();
    return "/dev/" + file.filePath();
}

class SerialWire final : public Wire {
public:
    SerialWire(std::string device, const Settings& settings, QtClock& clock)
        : device_(std::move(device)),
          settings_(settings),
          clock_(clock),
          reader_(clock),
          break_(clock),
          watch_(clock) {
        port_.setReadBufferSize(1 << 16);
        QObject::connect(&port_, &QSerialPort::readyRead,
                         [this] { clock_.react([this] { read(); }); });
        QObject::connect(&port_, &QSerialPort::bytesWritten, [this] { user().wireWritable(); });
        // A port that has vanished reports a read error without end, until it is closed.
        QObject::connect(&port_, &QSerialPort::errorOccurred, [this](auto error) {
            if (!up_ || (error != QSerialPort::ReadError && error != QSerialPort::WriteError &&
                         error != QSerialPort::ResourceError)) {
                return;
            }
            shut();
            user().wireDown("lost the serial port " + device_ + ": it was unplugged or closed");
        });
    }
    SerialWire(const SerialWire&) = delete;
    SerialWire& operator=(const SerialWire&) = delete;
    ~SerialWire() override {
        close();
        port_.disconnect();
    }

    void open() override {
        port_.setPortName(portName(device_));
        // A pty that holds another program's settings opens only as 8N1.
        port_.setBaudRate(9600);
        setFrame({});
        if (!port_.open(QIODevice::ReadWrite)) {
            std::string why = serialPortTrouble(device_);
            if (why.empty()) {
                why = port_.error() == QSerialPort::PermissionError
                          ? "another program is using it"
                          : port_.errorString().toStdString();
            }
            user().wireDown("cannot open " + device_ + ": " + why);
            return;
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
        if (std::exchange(up_, false)) port_.flush();
        shut();
    }

    void write(ByteSpan characters) override {
        if (!up_) return;
        if (break_.running()) endBreak();
        const Bytes bytes = codec_.encode(characters);
        port_.write(asText(bytes).data(), std::ssize(bytes));
    }

    std::size_t backlog() const override { return port_.bytesToWrite(); }

    void setReading(bool reading) override {
        reading_ = reading;
        if (reading) reader_.start(0us, [this] { read(); });
    }

    void sendBreak(Duration length) override {
        if (!up_) return;
        port_.flush();
        port_.setBreakEnabled(true);
        break_.start(length, [this] { endBreak(); });
    }

    void setFormat(const LineFormat& format) override {
        format_ = format;
        if (up_) applyFormat();
    }

    void setSignal(Signal which, bool on) override {
        (which == Signal::Dtr ? dtr_ : rts_) = on;
        if (up_) applySignals();
    }

    std::optional<bool> signal(Signal which) const override {
        if (!pins_) return std::nullopt;
        constexpr std::array pins{
            QSerialPort::DataTerminalReadySignal, QSerialPort::RequestToSendSignal,
            QSerialPort::DataSetReadySignal,      QSerialPort::ClearToSendSignal,
            QSerialPort::DataCarrierDetectSignal, QSerialPort::RingIndicatorSignal};
        return pins_->testFlag(pins[static_cast<int>(which)]);
    }

    bool pacesInput() const override { return !pty_; }

private:
    void read() {
        if (!up_ || !reading_) return;
        const QByteArray data = port_.readAll();
        codec_.decode(asBytes({data.begin(), data.end()}), user());
    }

    void shut() {
        up_ = false;
        pins_.reset();
        watch_.stop();
        if (break_.running()) endBreak();
        if (port_.isOpen()) port_.close();
    }

    void endBreak() {
        break_.stop();
        port_.setBreakEnabled(false);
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
        codec_.setMarked(platform::markSerialErrors(static_cast<int>(port_.handle())));
    }

    void applySignals() {
        // Only a pty has no DTR to set. Nothing but this program paces one.
        pty_ = !port_.setDataTerminalReady(dtr_);
        if (!settings_.is("flow", "hardware")) port_.setRequestToSend(rts_);
    }

    // Qt has no event for these.
    void watchSignals() {
        if (pty_) {
            user().wireReport(device_ + " has no modem signals, so they are taken to be on");
            return;
        }
        const auto pins = port_.pinoutSignals();
        if (!up_) return;
        if (std::exchange(pins_, pins) != pins) user().wireEvent(LineEvent::Signals);
        watch_.start(20ms, [this] { watchSignals(); });
    }

    void refused(const std::string& what) { user().wireReport(device_ + " refused " + what); }

    std::string device_;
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

std::string serialPortTrouble(const std::string& device) {
    const QFileInfo file(portName(device));
    if (!file.exists()) return "No such file or directory";
    if (file.isFile() || file.isDir()) return "it is not a serial port";
    if (file.isReadable() && file.isWritable()) return {};
    return platform::serialPermissionAdvice(file.filePath().toStdString());
}

}  // namespace multidrop
