#include "core/line/line_address.h"

#include <algorithm>
#include <array>

#include "core/codes/text.h"
#include "core/device/error.h"

namespace multidrop {
namespace {

struct Scheme {
    LineKind kind;
    std::string_view prefix;
    std::string_view rest;
};

constexpr std::array schemes{
    Scheme{LineKind::Demo, "demo", ""},
    Scheme{LineKind::None, "none", ""},
    Scheme{LineKind::Tcp, "tcp://", "HOST:PORT"},
    Scheme{LineKind::Listen, "listen://", "[ADDRESS]:PORT"},
    Scheme{LineKind::Telnet, "telnet://", "HOST:PORT"},
    Scheme{LineKind::Rfc2217, "rfc2217://", "HOST:PORT"},
    Scheme{LineKind::Serial, "serial:", "DEVICE"},
    Scheme{LineKind::Replay, "replay:", "FILE"},
    Scheme{LineKind::Test, "test", ""},
};

const Scheme& schemeOf(LineKind kind) {
    return *std::ranges::find(schemes, kind, &Scheme::kind);
}

std::string form(const Scheme& scheme) {
    return std::string(scheme.prefix) + std::string(scheme.rest);
}

bool splitPort(LineAddress& address) {
    const bool listens = address.kind == LineKind::Listen;
    const std::size_t colon = address.place.rfind(':');
    if (colon == std::string::npos) return false;
    const auto port = toInteger(std::string_view(address.place).substr(colon + 1));
    if (!port || *port < (listens ? 0 : 1) || *port > 65535) return false;
    address.port = static_cast<std::uint16_t>(*port);
    address.place.resize(colon);
    if (address.place.starts_with('[') && address.place.ends_with(']')) {
        address.place = address.place.substr(1, address.place.size() - 2);
    }
    if (address.place.empty() && listens) address.place = "127.0.0.1";
    return true;
}

}  // namespace

std::string_view lineKindName(LineKind kind) {
    const std::string_view prefix = schemeOf(kind).prefix;
    return prefix.substr(0, prefix.find(':'));
}

LineKind lineKindNamed(std::string_view name) {
    for (const Scheme& scheme : schemes) {
        if (lineKindName(scheme.kind) == name) return scheme.kind;
    }
    throw Error::badInput("'" + std::string(name.substr(0, 40)) + "' is not a kind of line");
}

LineAddress LineAddress::parse(std::string_view text) {
    const std::string wrong = "'" + std::string(text) + "' is not a line: ";
    std::vector<std::string> forms;
    for (const Scheme& scheme : schemes) {
        forms.push_back(form(scheme));
        if (scheme.rest.empty() && text == scheme.prefix) return {scheme.kind};
        if (scheme.rest.empty() || !text.starts_with(scheme.prefix)) continue;
        LineAddress address{scheme.kind, std::string(text.substr(scheme.prefix.size()))};
        if (address.hasPort() && !splitPort(address)) {
            throw Error::badInput(wrong + "write " + form(scheme) + ", with a port up to 65535");
        }
        if (address.place.empty()) throw Error::badInput(wrong + "write " + form(scheme));
        return address;
    }
    throw Error::badInput(wrong + "there are " + join(forms));
}

bool LineAddress::hasPort() const {
    return schemeOf(kind).rest.ends_with("PORT");
}

std::string LineAddress::where() const {
    if (!hasPort()) return place;
    const bool ipv6 = place.find(':') != std::string::npos;
    return (ipv6 ? "[" + place + "]" : place) + ":" + std::to_string(port);
}

std::string LineAddress::text() const {
    return std::string(schemeOf(kind).prefix) + where();
}

}  // namespace multidrop
