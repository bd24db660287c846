#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/connection/line_kinds.h"
#include "core/line/line.h"

namespace multidrop {

// What --line names.
struct LineAddress {
    const LineKind* kind = findLineKind("demo");
    std::string place;  // a host, a device, a file, a command, or the line behind a bridge
    std::uint16_t port = 0;

    // Throws Error, naming the valid forms.
    static LineAddress parse(std::string_view text);
    // Each kind of line as it is written, such as "tcp://HOST:PORT".
    static std::vector<std::string> forms();
    std::string text() const;
    // "HOST:PORT", or else the place.
    std::string where() const;
    bool hasPort() const { return kind->fields == LineKind::Fields::HostAndPort; }
    const LineTraits& traits() const { return kind->traits; }

    WireInfo wireInfo() const;
    bool operator==(const LineAddress&) const = default;
};

}  // namespace multidrop
