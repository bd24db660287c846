#pragma once

#include <deque>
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

    // "IBM3", "SD1" or "SD55/4A", in either case.
    static std::optional<Drop> named(std::string_view name);
    std::string name() const;
    bool isIbm() const { return kind == Kind::Ibm2265; }

    // Printable ASCII in this terminal's codes, with the nearest sign for one that it lacks.
    polled::Text encode(std::string_view ascii) const;
    // The reverse, keeping line feeds. A symbol that is no character becomes a blank.
    std::string decode(polled::TextView codes) const;

    bool operator==(const Drop&) const = default;
};

// The drops that a comma-separated list names. Nothing if one of them is no name.
std::optional<std::vector<Drop>> dropsNamed(std::string_view list);

// What an SD 1110 takes without overflow, counting a line feed as two, at each refresh rate.
inline constexpr std::size_t sd1110Capacity = 1103;
inline constexpr std::size_t sd1110LeastCapacity = 510;

// A drop that is answering, and the room on its screen.
struct Display {
    Drop drop;
    std::size_t rows = 0;
    std::size_t columns = 0;
    std::size_t capacity = sd1110Capacity;
    // For its 1053: messages that fit the printer buffer.
    std::deque<polled::Text> printing;

    // Lines of ASCII in codes, with the cursor after the last; on a 2265, after an SOM there.
    polled::Text layOut(const std::vector<std::string>& lines) const;
    // Queues lines of ASCII for the 1053, ending in EOM.
    void print(const std::vector<std::string>& lines);
};

}  // namespace multidrop::polling
