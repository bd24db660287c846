#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/device/settings.h"
#include "core/protocol/polled/codes.h"

// What the inquiry and bridge hosts share: a 2701, and the program that works its line.
namespace multidrop::polling {

// A terminal as a host knows it.
struct Drop {
    enum class Kind { Ibm2265, Sd1110 };

    Kind kind = Kind::Ibm2265;
    polled::Address address;

    // Reads "IBM3", "SD1" or "SD55/4A", in either case.
    static std::optional<Drop> named(std::string_view name);
    std::string name() const;
    bool isIbm() const { return kind == Kind::Ibm2265; }
    // The legend of the key that sends a message.
    std::string sendKey() const { return isIbm() ? "ENTER" : "XMIT"; }

    // Printable ASCII in this terminal's codes, with the nearest sign for one that it lacks.
    polled::Text encode(std::string_view ascii) const;
    // This terminal's codes as ASCII, keeping line feeds. A symbol that is no character becomes a
    // blank.
    std::string decode(polled::TextView codes) const;

    bool operator==(const Drop&) const = default;
};

// The drops that a comma-separated list names. Nothing if one of the names is wrong.
std::optional<std::vector<Drop>> dropsNamed(std::string_view list);

// What the settings tell a host about its line and the terminals on it.
struct LinePlan {
    static LinePlan of(const Settings& settings);

    std::vector<Drop> drops;  // to be polled first
    bool rollCall;
    int bitsPerSecond;
    // The 2265s' features.
    bool wideFormat;  // 12x80, not 15x64
    bool lineAddressing;
    // The SD 1110s' options.
    int columns;
    int lines;
    bool fastRefresh;
};

}  // namespace multidrop::polling
