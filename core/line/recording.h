#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "core/device/settings.h"
#include "core/line/tap.h"

// The text format of --record and `replay:`; docs/line-monitor.md describes it.
namespace multidrop {

struct Recording {
    // Bytes, and `masked` for each that is secret. A string, because a short one takes no heap.
    using Characters = std::u16string;
    static constexpr char16_t masked = 0x100;

    struct Entry {
        std::uint32_t line = 0;
        Traffic::What what = Traffic::What::Characters;
        Direction direction = Direction::FromHost;
        bool idle = false;
        Characters characters;
    };

    std::string file;
    std::string model;           // empty if a host made it
    std::string lineKind;        // "tcp"; empty if it is not given
    std::size_t lineKindAt = 0;  // the line of the file that gives it
    Assignments settings;
    std::deque<Entry> entries;

    // Throws Error with the file, line and cause.
    static Recording parse(std::string_view file, std::string_view text);
};

// A recording's first lines. `own` are the model's or host's settings; those that were given or
// depend on the line are kept.
std::string recordingHeader(std::string_view model, std::string_view lineKind,
                            const std::vector<Setting>& own, const Settings& settings);
// One line of a recording, with its newline.
std::string recordingLine(const Traffic& traffic);

}  // namespace multidrop
