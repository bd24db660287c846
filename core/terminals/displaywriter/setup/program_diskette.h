#pragma once

#include <array>
#include <map>
#include <string>

#include "core/protocol/startstop/coding.h"

namespace multidrop {
class Store;
}

namespace multidrop::displaywriter {

// What the ASYNC program diskette remembers, in sections: the four setups, the Receive Format
// defaults, the modem and line description, and the Link Analysis diskette's link description.
// It is read afresh for each use, as other windows share it. Every call can throw Error.
class ProgramDiskette {
public:
    static constexpr std::array<std::string_view, 4> setups{"a", "b", "c", "d"};
    static constexpr std::string_view format = "format";
    static constexpr std::string_view modem = "modem";
    static constexpr std::string_view link = "link";

    explicit ProgramDiskette(Store& store) : store_(store) {}

    Settings read(std::string_view section) const;
    void write(std::string_view section, const Assignments& changes);

    // The whole of it as text, and the other way. `name` is the copy's, for errors.
    std::string copy() const;
    void restore(std::string_view name, std::string_view copy);
    void erase();

    // A section's settings at their defaults.
    static Settings blank(std::string_view section);

private:
    using Sections = std::map<std::string, Settings, std::less<>>;

    static Sections parse(std::string_view name, std::string_view text);
    static std::string written(const Sections& sections);
    Sections load() const;

    Store& store_;
};

// A setup with no name, and the defaults of a mode.
Settings setupFor(startstop::Mode mode);

}  // namespace multidrop::displaywriter
