#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "core/device/line_kind.h"

namespace multidrop {

// What --line names.
struct LineAddress {
    LineKind kind = LineKind::Demo;
    std::string place;  // a host, a device or a file
    std::uint16_t port = 0;

    // Throws Error, naming the valid forms.
    static LineAddress parse(std::string_view text);
    std::string text() const;
    // "HOST:PORT", the device or the file.
    std::string where() const;
    bool hasPort() const;

    bool operator==(const LineAddress&) const = default;
};

// "tcp"
std::string_view lineKindName(LineKind kind);
// Throws Error.
LineKind lineKindNamed(std::string_view name);

}  // namespace multidrop
