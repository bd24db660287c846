#pragma once

#include <memory>
#include <span>
#include <string_view>

#include <cstdint>
#include "core/device/line_traits.h"

namespace multidrop {

class Connection;
class Wire;
struct LineAddress;

// A row of the table of line kinds. A new kind of line is a wire and a row.
struct LineKind {
    // What follows the prefix in an address. Only a command may be left out.
    enum class Fields { None, HostAndPort, Device, File, Command, Line };

    std::string_view prefix;  // "tcp://"
    Fields fields = Fields::None;
    std::string_view label;  // for dialogs, which do not offer a kind that has none
    std::string_view help;
    LineTraits traits;
    // Makes the wire, closed. Throws Error.
    std::unique_ptr<Wire> (*create)(const LineAddress& address, Connection& connection) = nullptr;
    // The line's status once it is up; the place, if there is one, follows it.
    std::string_view connected = "connected to ";
    std::uint16_t defaultPort = 0;  // 0 if an address must give its port

    // "tcp"
    std::string_view name() const { return prefix.substr(0, prefix.find(':')); }
};

std::span<const LineKind> lineKinds();
// Null if no kind has that name.
const LineKind* findLineKind(std::string_view name);

}  // namespace multidrop
