#pragma once

#include <QSslConfiguration>
#include <string>

class QSslSocket;

namespace multidrop {

// Checks the server's certificate and name, against the system's authorities and those in the
// file `authorities` (PEM or DER), if one is named. Throws Error.
QSslConfiguration tlsConfiguration(const std::string& authorities);

// Why the socket's call failed before it was encrypted, and what the user can do about it.
std::string tlsRefusal(const QSslSocket& socket);

}  // namespace multidrop
