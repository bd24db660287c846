#include <QNetworkProxy>
#include <QTcpSocket>

#include <utility>
#include "core/connection/sockdev/device_output.h"

namespace multidrop::sockdev {
namespace {

constexpr qint64 socketPiece = 1024;
constexpr Duration outputConnectTimeout = 20s;
// Hercules accepts a second client, and closes it at once.
constexpr Duration secondClientPause = 300ms;

class SocketOutput final : public DeviceOutput {
public:
    SocketOutput(std::string device, Address address, Clock& clock, Listener listener)
        : device_(std::move(device)),
          address_(std::move(address)),
          listener_(std::move(listener)),
          timer_(clock) {
        socket_.setProxy(QNetworkProxy::NoProxy);
        socket_.setReadBufferSize(4 * socketPiece);
        QObject::connect(&socket_, &QTcpSocket::connected, &owner_, [this] { connected(); });
        // Through the clock, so that the socket is never closed from within its own signal.
        QObject::connect(&socket_, &QTcpSocket::readyRead, &owner_, [this] {
            if (state() != State::Lost) timer_.start(0us, [this] { opened(); });
        });
        QObject::connect(&socket_, &QTcpSocket::errorOccurred, &owner_,
                         [this] { lose(socket_.errorString().toStdString()); });
    }

    void open() override {
        close();
        answered_ = false;
        setState(State::Opening);
        timer_.start(outputConnectTimeout, [this] { lose("Connection timed out"); });
        socket_.connectToHost(QString::fromStdString(address_.host), address_.port);
    }

    void close() override {
        timer_.stop();
        setState(State::Closed);
        if (socket_.isReadable()) kept_ += socket_.readAll();
        socket_.abort();
    }

    Bytes take() override {
        if (kept_.isEmpty() && socket_.isReadable()) kept_ = socket_.read(socketPiece);
        const QByteArray piece = std::exchange(kept_, {});
        return {piece.begin(), piece.end()};
    }

    std::size_t untaken() const override { return kept_.size() + socket_.bytesAvailable(); }

private:
    void connected() {
        answered_ = true;
        socket_.setSocketOption(QTcpSocket::KeepAliveOption, 1);
        timer_.start(secondClientPause, [this] { opened(); });
    }

    void opened() {
        setState(State::Open);
        listener_.changed();
    }

    void lose(const std::string& why) {
        if (state() == State::Closed || state() == State::Lost) return;
        const std::string device = "the " + device_ + " at " + address_.where();
        const bool closed = socket_.error() == QTcpSocket::RemoteHostClosedError;
        std::string loss = "lost " + device + ": " + (closed ? "the far end closed it" : why);
        if (!answered_) {
            loss = "cannot connect to " + device + ": " + why;
        } else if (state() == State::Opening && socket_.bytesAvailable() == 0) {
            loss = device + " closed the call at once: it takes one client, and may have another";
        }
        setState(State::Lost, std::move(loss));
        timer_.start(0us, listener_.changed);
    }

    std::string device_;
    Address address_;
    Listener listener_;
    Timer timer_;
    QByteArray kept_;  // from a call that has been closed
    bool answered_ = false;
    QTcpSocket socket_;
    QObject owner_;
};

}  // namespace

std::unique_ptr<DeviceOutput> makeSocketOutput(std::string device, const Address& address,
                                               Clock& clock, DeviceOutput::Listener listener) {
    return std::make_unique<SocketOutput>(std::move(device), address, clock, std::move(listener));
}

}  // namespace multidrop::sockdev
