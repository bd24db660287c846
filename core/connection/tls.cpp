#include "core/connection/tls.h"

#include <QDateTime>
#include <QSslSocket>

#include "core/device/error.h"
#include "core/storage/files.h"

namespace multidrop {
namespace {

constexpr std::size_t maxAuthoritiesFileSize = std::size_t{4} << 20U;

QString namesIn(const QSslCertificate& certificate) {
    QStringList names = certificate.subjectAlternativeNames().values();
    if (names.isEmpty()) names = certificate.subjectInfo(QSslCertificate::CommonName);
    names.sort();
    return names.isEmpty() ? "no host" : names.mid(0, 5).join(", ");
}

QString certificateFault(const QSslError& error, const QString& host) {
    const QSslCertificate certificate = error.certificate();
    const auto day = [](const QDateTime& time) { return time.date().toString(Qt::ISODate); };
    switch (error.error()) {
    case QSslError::HostNameMismatch: return "is for " + namesIn(certificate) + ", not " + host;
    case QSslError::CertificateExpired: return "expired on " + day(certificate.expiryDate());
    case QSslError::CertificateNotYetValid:
        return "is not valid before " + day(certificate.effectiveDate());
    case QSslError::SelfSignedCertificate:
        return "is self-signed (if you trust it, name a copy of it with tls-ca=FILE)";
    case QSslError::SelfSignedCertificateInChain:
    case QSslError::UnableToGetIssuerCertificate:
    case QSslError::UnableToGetLocalIssuerCertificate:
    case QSslError::UnableToVerifyFirstCertificate:
    case QSslError::CertificateUntrusted:
        return "is signed by '" + certificate.issuerDisplayName() +
               "', an authority that is not known here (if you trust it, name its certificate "
               "with tls-ca=FILE)";
    default: return "was refused: " + error.errorString();
    }
}

}  // namespace

QSslConfiguration tlsConfiguration(const std::string& authorities) {
    if (!QSslSocket::supportsSsl()) throw Error::failed("TLS needs OpenSSL, which Qt cannot find");
    QSslConfiguration configuration = QSslConfiguration::defaultConfiguration();
    configuration.setPeerVerifyMode(QSslSocket::VerifyPeer);
    if (authorities.empty()) return configuration;
    const auto file = QByteArray::fromStdString(readFile(authorities, maxAuthoritiesFileSize));
    const auto added =
        QSslCertificate::fromData(file, file.contains("-----BEGIN") ? QSsl::Pem : QSsl::Der);
    if (added.isEmpty()) {
        throw Error::inFile(authorities, 0, "tls-ca needs a certificate, in PEM or DER form");
    }
    configuration.addCaCertificates(QSslConfiguration::systemCaCertificates() + added);
    return configuration;
}

std::string tlsRefusal(const QSslSocket& socket) {
    QStringList faults;
    for (const QSslError& error : socket.sslHandshakeErrors()) {
        faults << certificateFault(error, socket.peerName());
    }
    faults.removeDuplicates();
    if (!faults.isEmpty()) return "its certificate " + faults.join(", and ").toStdString();
    std::string reason = socket.errorString().toStdString();
    const bool answered = socket.error() == QSslSocket::SslHandshakeFailedError ||
                          socket.error() == QSslSocket::RemoteHostClosedError;
    if (!answered) return reason;
    return "the TLS handshake failed; if that port is not encrypted, use tcp:// or telnet:// (" +
           reason + ")";
}

}  // namespace multidrop
