#include "core/connection/tcp_wire.h"

#include <QCoreApplication>
#include <QNetworkProxy>
#include <QSslSocket>
#include <QTcpServer>
#include <QTcpSocket>
#include <array>
#include <optional>

#include "core/connection/tcp_socket.h"
#include "core/connection/tls.h"

namespace multidrop {
namespace {

constexpr qint64 readBufferSize = 1 << 16;
constexpr Duration connectTimeout = 20s;
constexpr auto closeTimeout = 5s;

QHostAddress numericAddress(const LineAddress& address) {
    if (address.place == "localhost") return QHostAddress::LocalHost;
    return QHostAddress(QString::fromStdString(address.place));
}

// A caller may have gone a moment ago, without our having seen it yet.
bool stillThere(QTcpSocket& socket) {
    const auto connected = [&] { return socket.state() == QTcpSocket::ConnectedState; };
    for (int i = 0; i < 4 && connected() && socket.waitForReadyRead(0); ++i) {
    }
    return connected();
}

qint64 unsentBytes(const QTcpSocket& socket) {
    const auto* secure = qobject_cast<const QSslSocket*>(&socket);
    return socket.bytesToWrite() + (secure != nullptr ? secure->encryptedBytesToWrite() : 0);
}

// RFC 8446, 6.1: without a close_notify, a server takes the end of a call for a truncation.
bool owesCloseNotify(const QTcpSocket& socket) {
    const auto* secure = qobject_cast<const QSslSocket*>(&socket);
    return secure != nullptr && secure->isEncrypted() &&
           socket.error() == QTcpSocket::UnknownSocketError;
}

void turnAway(QTcpSocket* caller) {
    if (caller == nullptr) return;
    caller->abort();
    caller->deleteLater();
}

class TcpWire final : public Wire {
public:
    TcpWire(LineAddress address, const Settings& settings, QtClock& clock)
        : address_(std::move(address)),
          settings_(settings),
          clock_(clock),
          connectTimer_(clock),
          reader_(clock) {
        if (address_.traits().encrypted) tls_ = tlsConfiguration(settings.text("tls-ca"));
        server_.setProxy(QNetworkProxy::NoProxy);
        QObject::connect(&server_, &QTcpServer::newConnection, &owner_,
                         [this] { clock_.react([this] { answer(); }); });
    }
    TcpWire(const TcpWire&) = delete;
    TcpWire& operator=(const TcpWire&) = delete;
    ~TcpWire() override { release(); }

    void open() override {
        if (address_.traits().listens) {
            listen();
            return;
        }
        release();
        connectTimer_.start(connectTimeout, [this] {
            const bool answered = socket_->state() == QTcpSocket::ConnectedState;
            lose(answered ? "it answered, but not in TLS" : "Connection timed out");
        });
        const auto ready = [this] { clock_.react([this] { connected(); }); };
        const QString host = QString::fromStdString(address_.place);
        if (tls_) {
            auto* socket = new QSslSocket;
            adopt(socket);
            socket->setSslConfiguration(*tls_);
            QObject::connect(socket, &QSslSocket::encrypted, &owner_, ready);
            socket->connectToHostEncrypted(host, address_.port);
        } else {
            adopt(new QTcpSocket);
            QObject::connect(socket_, &QTcpSocket::connected, &owner_, ready);
            socket_->connectToHost(host, address_.port);
        }
    }

    void hangUp() override {
        release();
        clearing_ = false;
        answerWaiting();
    }

    void close() override {
        turnAway(std::exchange(waiting_, nullptr));
        hangUp();
        server_.close();
    }

    void write(ByteSpan characters) override {
        if (socket_ == nullptr || socket_->state() != QTcpSocket::ConnectedState) return;
        if (outputClosed_) return;
        socket_->write(asText(characters).data(), std::ssize(characters));
        socket_->flush();
    }

    void closeOutput() override {
        outputClosed_ = true;
        if (up_ && backlog() == 0) halfClose(*socket_);
    }

    std::size_t backlog() const override { return socket_ == nullptr ? 0 : unsentBytes(*socket_); }

    void setReading(bool reading) override {
        if (!std::exchange(reading_, reading) && reading) reader_.start(0us, [this] { read(); });
    }

    void sendBreak(Duration /*length*/) override {
        if (settings_.on("telnet-codes")) return write(std::array<Byte, 2>{0xFF, 0xF4});
        user().wireReport("a break cannot be sent with telnet-codes=off");
    }

    std::optional<int> endStatus() const override { return endStatus_; }

private:
    void listen() {
        const QHostAddress local = numericAddress(address_);
        if (local.isNull() || !server_.listen(local, address_.port)) {
            const std::string why = local.isNull() ? "it is not a numeric address"
                                                   : server_.errorString().toStdString();
            user().wireDown("cannot listen on " + address_.where() + ": " + why);
            return;
        }
        // A port that was picked for us is kept, so that callers find it again.
        address_.port = server_.serverPort();
        user().wireListening(address_.where());
    }

    void answer() {
        if (up_ && hasStoppedAnswering(*socket_)) lose("it has stopped answering");
        while (QTcpSocket* caller = server_.nextPendingConnection()) {
            const auto taken = [](QTcpSocket* by) { return by != nullptr && stillThere(*by); };
            if (taken(socket_) || taken(waiting_)) {
                turnAway(caller);
                continue;
            }
            caller->setReadBufferSize(readBufferSize);
            turnAway(std::exchange(waiting_, caller));
            answerWaiting();
        }
    }

    void answerWaiting() {
        if (waiting_ == nullptr || socket_ != nullptr || clearing_) return;
        adopt(std::exchange(waiting_, nullptr));
        connected();
        read();
        if (socket_ != nullptr && socket_->state() != QTcpSocket::ConnectedState) lose("");
    }

    void adopt(QTcpSocket* socket) {
        socket_ = socket;
        outputClosed_ = false;
        socket->setParent(nullptr);
        socket->setProxy(QNetworkProxy::NoProxy);
        socket->setReadBufferSize(readBufferSize);
        QObject::connect(socket, &QTcpSocket::readyRead, &owner_,
                         [this] { clock_.react([this] { read(); }); });
        const auto written = [this] {
            if (outputClosed_) closeOutput();
            user().wireWritable();
        };
        QObject::connect(socket, &QTcpSocket::bytesWritten, &owner_, written);
        if (auto* secure = qobject_cast<QSslSocket*>(socket)) {
            QObject::connect(secure, &QSslSocket::encryptedBytesWritten, &owner_, written);
        }
        QObject::connect(socket, &QTcpSocket::errorOccurred, &owner_, [this](auto error) {
            // Qt has one error for a wait that ran out, and for a peer that has vanished.
            if (error == QTcpSocket::SocketTimeoutError && up_ && socket_->isValid()) return;
            if (tls_ && !up_) return lose(tlsRefusal(*qobject_cast<QSslSocket*>(socket_)));
            const bool closed = error == QTcpSocket::RemoteHostClosedError;
            lose(closed ? "" : socket_->errorString().toStdString());
        });
    }

    void connected() {
        connectTimer_.stop();
        up_ = true;
        // Qt forgets these if they are set before the connection is made.
        socket_->setSocketOption(QTcpSocket::LowDelayOption, 1);
        socket_->setSocketOption(QTcpSocket::KeepAliveOption, 1);
        if (address_.traits().listens) probeWhenSilent(*socket_);
        user().wireUp();
    }

    void read() {
        if (socket_ != nullptr && reading_) readAll();
    }

    void readAll() {
        const QByteArray data = socket_->isReadable() ? socket_->readAll() : QByteArray();
        if (!data.isEmpty()) user().wireData(asBytes({data.begin(), data.end()}));
    }

    // `why` is empty if the far end closed the connection in the normal way.
    void lose(const std::string& why) {
        const std::string where = address_.where();
        std::string reason = "cannot connect to " + where + ": " + why;
        if (up_) {
            readAll();
            reason = "lost the connection to " + where + ": " +
                     (why.empty() ? "the far end closed it" : why);
            clearing_ = address_.traits().listens;
            if (clearing_) reason = why.empty() ? "the caller hung up" : "lost the caller: " + why;
        }
        endStatus_ = up_ && why.empty() ? std::optional(0) : std::nullopt;
        release();
        user().wireDown(reason);
    }

    // What is still unsent gets a few seconds to leave.
    void release() {
        connectTimer_.stop();
        up_ = false;
        QTcpSocket* socket = std::exchange(socket_, nullptr);
        if (socket == nullptr) return;
        QObject::disconnect(socket, nullptr, &owner_, nullptr);
        // The socket may be the sender of the signal that led here, and so must outlive this wire.
        socket->setParent(QCoreApplication::instance());
        if (socket->state() == QTcpSocket::ConnectedState &&
            (unsentBytes(*socket) > 0 || owesCloseNotify(*socket))) {
            socket->disconnectFromHost();
            socket->flush();
            QTimer::singleShot(closeTimeout, socket, &QObject::deleteLater);
        } else {
            socket->abort();
            socket->deleteLater();
        }
    }

    LineAddress address_;
    const Settings& settings_;
    std::optional<QSslConfiguration> tls_;
    QtClock& clock_;
    Timer connectTimer_;
    Timer reader_;
    QTcpServer server_;
    QObject owner_;
    QTcpSocket* socket_ = nullptr;
    QTcpSocket* waiting_ = nullptr;
    // The line is still taking what the last caller sent, and its answers are not for the next.
    bool clearing_ = false;
    bool up_ = false;
    bool reading_ = true;
    bool outputClosed_ = false;
    std::optional<int> endStatus_;
};

}  // namespace

std::unique_ptr<Wire> makeTcpWire(const LineAddress& address, const Settings& settings,
                                  QtClock& clock) {
    return std::make_unique<TcpWire>(address, settings, clock);
}

bool isLoopback(const LineAddress& address) {
    return address.hasPort() && numericAddress(address).isLoopback();
}

}  // namespace multidrop
