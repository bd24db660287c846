#include "core/connection/line_address.h"

#include <algorithm>

#include "core/codes/text.h"
#include "core/device/error.h"

namespace multidrop {
namespace {

// "tcp://HOST:PORT"
std::string addressForm(const LineKind& kind) {
    const std::string prefix(kind.prefix);
    switch (kind.fields) {
    case LineKind::Fields::HostAndPort:
        if (kind.defaultPort != 0) return prefix + "HOST[:PORT]";
        return prefix + (kind.traits.listens ? "[ADDRESS]:PORT" : "HOST:PORT");
    case LineKind::Fields::Device: return prefix + "DEVICE";
    case LineKind::Fields::File: return prefix + "FILE";
    case LineKind::Fields::Command: return prefix + "[COMMAND]";
    case LineKind::Fields::Line: return prefix + "LINE";
    case LineKind::Fields::None: break;
    }
    return std::string(kind.prefix);
}

bool splitPort(LineAddress& address) {
    const bool listens = address.traits().listens;
    const bool portless =
        address.place.find(':') == std::string::npos || address.place.ends_with(']');
    if (portless && address.kind->defaultPort != 0) {
        address.place += ":" + std::to_string(address.kind->defaultPort);
    }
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

// The line behind a bridge, written in full. Throws Error.
std::string bridgedLine(const LineAddress& bridge) {
    if (!bridge.place.starts_with(bridge.kind->prefix)) {
        const LineAddress far = LineAddress::parse(bridge.place);
        const LineTraits& traits = far.traits();
        if ((traits.program || traits.emulatedHost || traits.realPort) && !traits.listens) {
            return far.text();
        }
    }
    throw Error::badInput(
        "a bridge calls a plain-text host, as in bridge:exec:bash or "
        "bridge:telnet://HOST:23, and cannot use '" +
        bridge.place + "'");
}

}  // namespace

LineAddress LineAddress::parse(std::string_view text) {
    const std::string wrong = "'" + std::string(text) + "' is not a line: ";
    for (const LineKind& kind : lineKinds()) {
        const bool bare = kind.fields == LineKind::Fields::None;
        if (bare && text == kind.prefix) return {&kind};
        if (bare || !text.starts_with(kind.prefix)) continue;
        LineAddress address{&kind, std::string(text.substr(kind.prefix.size()))};
        if (address.hasPort() && !splitPort(address)) {
            throw Error::badInput(wrong + "write " + addressForm(kind) +
                                  ", with a port up to 65535");
        }
        if (kind.fields == LineKind::Fields::Command) {
            address.place = std::string(trimmed(address.place));
        } else if (address.place.empty()) {
            throw Error::badInput(wrong + "write " + addressForm(kind));
        }
        if (kind.fields == LineKind::Fields::Line) address.place = bridgedLine(address);
        return address;
    }
    throw Error::badInput(wrong + "there are " + join(forms()));
}

std::vector<std::string> LineAddress::forms() {
    std::vector<std::string> all;
    for (const LineKind& kind : lineKinds()) all.push_back(addressForm(kind));
    return all;
}

std::string LineAddress::where() const {
    if (!hasPort()) return place;
    const bool ipv6 = place.find(':') != std::string::npos;
    return (ipv6 ? "[" + place + "]" : place) + ":" + std::to_string(port);
}

WireInfo LineAddress::wireInfo() const {
    const bool shell = traits().program && place.empty();
    return {traits(), text(), std::string(kind->connected) + (shell ? "your shell" : where())};
}

std::string LineAddress::text() const {
    return std::string(kind->prefix) + where();
}

}  // namespace multidrop
